import { join } from 'pathe'
import type { OpenedFile } from '../../debugger/protocol/desktop'
import { checksum, toJson } from '../../debugger/protocol/encoding'
import type { DebugClient } from '../../debugger/protocol/requests'
import type { Trace } from '../../debugger/trace/format'
import type { LiveProgram } from '../../debugger/trace/live-program'
import type { SupervisingClient } from '../bridge/supervising-client'
import { webBridge } from '../bridge/web-bridge'
import { workerClient } from '../bridge/worker-client'
import { readStorage } from '../page-services'
import { fromFile, type ProgramDocument } from '../state/documents'
import { Expectation } from '../state/expectation.svelte'
import { NO_MARKS } from '../state/marks.svelte'
import type { Notices } from '../state/notices.svelte'
import { Storage } from '../state/storage'
import { Workspace } from '../state/workspace.svelte'

/** From the page's loader. */
declare function workerScript(): string

const encode = (text: string): Uint8Array => new TextEncoder().encode(text)

export interface OpenSandbox {
  workspace: Workspace
  expectation: Expectation
}

/** The student's copy of a lesson's program, and the debuggers that run it. */
export class Sandbox {
  readonly document: ProgramDocument
  private readonly cwd: string
  private readonly imports: OpenedFile[]
  private address?: string

  constructor(
    private readonly program: LiveProgram,
    private readonly trace: Trace,
  ) {
    const { launch, imports } = program
    const { text, bytes, language, options, args, env, seed, input, inputEnds } = launch
    const { title, cellNames, tapeWidth } = trace.lesson
    // Pages may share a storage, in which drafts go by their paths, so no `..` may leave this folder.
    const own = `/lesson/${checksum(encode(toJson([title, program]))).toString(36)}`
    const ups = [launch, ...imports].map(({ path }) => path.split('../').length - 1)
    this.cwd = own + '/_'.repeat(Math.max(...ups))
    const fileOf = (file: { path: string; text: string }): OpenedFile => ({
      path: join(this.cwd, file.path),
      bytes: encode(file.text),
      stamp: 'lesson',
    })
    this.imports = imports.map(fileOf)
    this.document = {
      ...fromFile(fileOf(launch), false),
      ...{ text, bytes, isExample: true },
      // A lesson that has no input ends it at once, but a student who adds a prompt expects to type.
      setup: {
        language,
        options,
        args,
        env,
        seed,
        input,
        inputEnds: inputEnds && Boolean(input?.length),
      },
      marks: { ...NO_MARKS, cellNames, tapeWidth },
    }
  }

  /** For the recording's watches. */
  evaluator(): DebugClient | undefined {
    if (!this.program.repeats) return undefined
    const files = this.imports.map(({ path, bytes }) => ({ path, bytes }))
    const launch = { ...this.program.launch, path: this.document.path, files }
    const recorded = { ...this.trace.header.recorded, cwd: this.cwd, env: launch.env }
    const client = this.client()
    const request = client.request.bind(client)
    client.request = (method, params) => request(method, { ...params, launch, recorded })
    return client
  }

  /** Each import has a tab from the start, so that it can be read, and its draft counts. */
  async open(notices: Notices): Promise<OpenSandbox> {
    const bridge = webBridge(this.client())
    const storage = new Storage(readStorage(), bridge.store, () =>
      notices.tell('This browser stores nothing for the page, so a reload will lose your changes.'),
    )
    const workspace = new Workspace(bridge, storage, notices)
    workspace.debug.connect()
    const program = workspace.add(this.document)
    for (const file of this.imports) workspace.add({ ...fromFile(file, false), isExample: true })
    workspace.show(program)
    await workspace.makeProgram(program)
    workspace.memory.across(() => (workspace.imports.paths = this.imports.map(({ path }) => path)))
    return { workspace, expectation: new Expectation(bridge, workspace) }
  }

  private client(): SupervisingClient {
    const script = (): string =>
      `const workingDirectory = ${JSON.stringify(this.cwd)};${workerScript()}`
    this.address ??= URL.createObjectURL(new Blob([script()], { type: 'text/javascript' }))
    const { address } = this
    return workerClient(() => new Worker(address))
  }
}
