import { dirname, join } from 'pathe'
import { checksum, toJson } from '../../debugger/protocol/encoding'
import type { DebugClient } from '../../debugger/protocol/requests'
import type { Trace } from '../../debugger/trace/format'
import type { LiveProgram } from '../../debugger/trace/live-program'
import { PLAIN_FORMAT } from '../../engines/kit/syntax/text-file'
import type { SupervisingClient } from '../bridge/supervising-client'
import { webBridge } from '../bridge/web-bridge'
import { workerClient } from '../bridge/worker-client'
import { readStorage } from '../page-services'
import type { ProgramDocument } from '../state/documents'
import { NO_MARKS } from '../state/marks.svelte'
import type { Notices } from '../state/notices.svelte'
import { Storage } from '../state/storage'
import { Workspace } from '../state/workspace.svelte'
import { REFUSAL, type HeldFile } from './sealed-world'

/** From the page's loader. */
declare function workerScript(): string

const encode = (text: string): Uint8Array => new TextEncoder().encode(text)

/** The student's copy of a lesson's program, and the debuggers that run it. */
export class Sandbox {
  readonly document: ProgramDocument
  private readonly files: HeldFile[]
  private address?: string

  constructor(
    private readonly program: LiveProgram,
    private readonly trace: Trace,
  ) {
    const {
      path: name,
      text,
      bytes,
      language,
      options,
      args,
      seed,
      input,
      inputEnds,
    } = program.launch
    const { title, cellNames, tapeWidth } = trace.lesson
    // Pages may share a storage, in which drafts go by their paths.
    const folder = `/lesson/${checksum(encode(toJson([title, program]))).toString(36)}`
    const path = join(folder, name)
    this.files = program.imports.map((file) => ({ ...file, path: join(folder, file.path) }))
    this.document = {
      ...{ key: path, path, text, bytes, onDisk: false, format: PLAIN_FORMAT, isExample: true },
      setup: { language, options, args, seed, input, inputEnds },
      marks: { ...NO_MARKS, cellNames, tapeWidth },
    }
  }

  /** For the recording's watches. */
  evaluator(): DebugClient | undefined {
    if (!this.program.repeats) return undefined
    const { path } = this.document
    const launch = { ...this.program.launch, path }
    const recorded = { ...this.trace.header.recorded, cwd: dirname(path) }
    const client = this.client()
    const request = client.request.bind(client)
    client.request = (method, params) => request(method, { ...params, launch, recorded })
    return client
  }

  workspace(notices: Notices): Workspace {
    const bridge = webBridge(this.client())
    bridge.read = async (path) => {
      const file = this.files.find((it) => it.path === path)
      if (!file) throw new Error(REFUSAL)
      return { path, bytes: encode(file.text), stamp: 'lesson' }
    }
    const storage = new Storage(readStorage(), bridge.store, () =>
      notices.tell('This browser stores nothing for the page, so a reload will lose your changes.'),
    )
    const workspace = new Workspace(bridge, storage, notices)
    workspace.debug.connect()
    return workspace
  }

  private client(): SupervisingClient {
    const script = (): string => `const heldFiles = ${JSON.stringify(this.files)};${workerScript()}`
    this.address ??= URL.createObjectURL(new Blob([script()], { type: 'text/javascript' }))
    const { address } = this
    return workerClient(() => new Worker(address))
  }
}
