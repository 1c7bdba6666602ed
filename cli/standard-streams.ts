import type { Streams } from '../debugger/free-run'

/** Resolves once the stream has taken the data. If its reader has gone, the command ends quietly. */
export function send(stream: NodeJS.WriteStream, data: string | Uint8Array): Promise<void> {
  if (stream.listenerCount('error') === 0) stream.on('error', endOnWriteError)
  return new Promise((resolve) => {
    stream.write(data, (error) => (error ? endOnWriteError(error) : resolve()))
  })
}

function endOnWriteError(error: NodeJS.ErrnoException): never {
  if (error.code === 'EPIPE') process.exit(0)
  process.stderr.write(`tapedeck: cannot write the output: ${error.message}\n`)
  process.exit(1)
}

/** Standard input is touched only once the program reads. */
export function standardStreams(): Streams {
  let input: AsyncIterator<Buffer, undefined> | undefined
  return {
    async write(chunks) {
      for (const { channel, bytes } of chunks) {
        await send(channel === 'stderr' ? process.stderr : process.stdout, bytes)
      }
    },
    async read() {
      input ??= process.stdin[Symbol.asyncIterator]()
      return (await input.next()).value
    },
  }
}
