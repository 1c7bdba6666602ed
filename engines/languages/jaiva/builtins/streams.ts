// Streams, or "continuous functions": a function of a key, which gives a function that works on a file.
import { ProgramError } from '../../../core/errors'
import type { Waiting } from '../../../core/host'
import { unroped } from '../../../kit/library/rope'
import { waitFor } from '../../../kit/run/library-frames'
import type { Eventual } from '../../../kit/run/routine'
import { quote } from '../../../kit/scopes/inspect'
import type { Runtime } from '../runtime'
import { StreamFunction, type Builtin, type Value } from '../values'
import { builtin, inVersion, waiting, type Arguments, type Entry } from './define'
import { pathOf } from './file'
import { READ_FORMATS, WRITE_FORMATS, type ByteSource } from './formats'

const BUFFER_BYTES = 8192

export class Stream implements ByteSource {
  isClosed = false
  /** A read has come up short. */
  hasEnded = false
  /** Written, but not yet in the file. */
  pending: Uint8Array[] = []
  pendingBytes = 0
  private position = 0

  constructor(
    readonly path: string,
    /** The whole file; undefined for a stream that writes. */
    readonly content?: Uint8Array,
  ) {}

  get left(): number {
    return (this.content?.length ?? 0) - this.position
  }

  take(count: number): Uint8Array {
    const bytes = this.content?.subarray(this.position, this.position + count) ?? new Uint8Array()
    this.position += bytes.length
    if (bytes.length < count) this.hasEnded = true
    return bytes
  }
}

function* flush(stream: Stream, { host, unflushed }: Runtime): Waiting<null> {
  if (!unflushed.delete(stream)) return null
  const data = new Uint8Array(stream.pendingBytes)
  let at = 0
  for (const bytes of stream.pending.splice(0)) {
    data.set(bytes, at)
    at += bytes.length
  }
  stream.pendingBytes = 0
  return yield* host.perform({ kind: 'writeFile', path: stream.path, data, mode: 'append' })
}

export function* flushAll(runtime: Runtime): Waiting<void> {
  for (const stream of [...runtime.unflushed]) yield* flush(stream, runtime)
}

function method(
  written: string,
  run: (stream: Stream, args: Arguments, runtime: Runtime) => Eventual<Value>,
): readonly [string, Builtin] {
  // It is only ever called as a `StreamFunction`.
  return builtin(written, (args, runtime) => run(args.context?.stream as Stream, args, runtime))
}

function refuseClosed({ isClosed }: Stream): void {
  if (isClosed) throw new ProgramError('the stream is closed')
}

const METHODS = new Map([
  method('read(format, n?)', (stream, { values: [format, count] }) => {
    refuseClosed(stream)
    return (stream.content && READ_FORMATS.get(unroped(format))?.read?.(stream, count)) ?? null
  }),
  method('write(format, value)', (stream, { values: [format, value] }, runtime) => {
    refuseClosed(stream)
    const bytes = stream.content ? undefined : WRITE_FORMATS.get(unroped(format))?.write?.(value)
    if (!bytes) return null
    stream.pending.push(bytes)
    stream.pendingBytes += bytes.length
    runtime.unflushed.add(stream)
    return stream.pendingBytes < BUFFER_BYTES ? null : waitFor(flush(stream, runtime))
  }),
  method('flush()', (stream, _args, runtime) => waitFor(flush(stream, runtime))),
  method('eof()', (stream) => stream.hasEnded),
  method('close()', (stream, _args, runtime) => {
    stream.isClosed = true
    return waitFor(flush(stream, runtime))
  }),
  method('closed()', () => false),
])

const [, BY_KEY] = method('stream(key)', (stream, args, runtime) => {
  const key = args.string(0)
  const chosen = METHODS.get(key.toLowerCase())
  if (chosen) return bound(chosen, stream, runtime)
  throw new ProgramError(
    `a stream has no ${quote(key)}: its keys are ${[...METHODS.keys()].join(', ')}`,
  )
})

function bound(method: Builtin, stream: Stream, { version }: Runtime): StreamFunction {
  return new StreamFunction(inVersion(method, version), stream)
}

export const STREAMS: readonly Entry[] = [
  waiting('f_creader(filePath)', function* (args, runtime) {
    const path = pathOf(args, runtime)
    const content = yield* runtime.host.perform({ kind: 'readFile', path })
    return bound(BY_KEY, new Stream(path, content), runtime)
  }),
  waiting('f_cwriter(filePath, append?)', function* (args, runtime) {
    const path = pathOf(args, runtime)
    const mode = !args.has(1) || args.boolean(1) ? 'append' : 'replace'
    // What an earlier stream holds back must not land after what this one writes.
    yield* flushAll(runtime)
    yield* runtime.host.perform({ kind: 'writeFile', path, data: new Uint8Array(), mode })
    return bound(BY_KEY, new Stream(path), runtime)
  }),
]

export const STREAM_KEYS: readonly Entry[] = Object.entries({
  read: 'READ INPUT',
  write: 'WRITE OUTPUT',
  flush: 'FLUSH',
  eof: 'EOF END_OF_FILE',
  close: 'CLOSE END FINISH',
  closed: 'CLOSED ENDED FINISHED',
}).flatMap(([key, names]) => names.split(' ').map((name): Entry => [`C_${name}`, key]))
