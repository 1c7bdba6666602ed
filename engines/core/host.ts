// The only door from a running program to the outside. Every answer is journalled for replay.
import type { ProgramError } from './errors'
import type { Span } from './source'

/** Why a machine yields. A bare `yield` follows a tick; the others come from the host and clock. */
export type Suspension =
  | undefined
  | { kind: 'input'; optional?: boolean }
  | { kind: 'effect'; settled: Promise<void> }
  | { kind: 'caught'; error: ProgramError }
  | Returned

/** A call has just returned, and its caller has yet to go on with the step. */
export interface Returned {
  kind: 'returned'
  /** Its `Frame.id`, or any number that tells it from the other returns of the step. */
  call: number
  /** Where the caller stands: the expression that made the call, or else its step. */
  span: Span | undefined
  /** The result, for `Machine.inspect`; or already as the debugger shows it, if there is no `inspect`. */
  value: unknown
}

/** Work that may have to wait; run it with `yield*`. */
export type Waiting<T> = Generator<Suspension, T, unknown>

export const END_OF_INPUT = -1
export const NO_INPUT_YET = -2

export interface Platform {
  os: string
  arch: string
}

export interface Host {
  readonly args: readonly string[]
  /** Absolute, with forward slashes, like every path that an engine sees. */
  readonly cwd: string
  /** As Node names them, such as `linux` and `x64`. */
  readonly platform: Platform

  /** Writes to standard output; text as UTF-8. If a write throws, it has written nothing. */
  write(data: string | Uint8Array): void
  writeByte(byte: number): void
  /** Writes to standard error. */
  warn(data: string | Uint8Array): void

  /** Whether all input is typed by someone as the program runs, none piped or prepared. */
  readonly inputIsTyped: boolean
  /** A byte or `END_OF_INPUT`. */
  readByte(): Waiting<number>
  /** `readByte` for hot loops: gives `NO_INPUT_YET` in place of waiting. */
  pollByte(): number
  /** `readByte` that leaves the byte unread. */
  peekByte(): Waiting<number>
  /** Whether a byte, or the end, is there to be read at this step. A replay gets the same answer. */
  hasInput(): Waiting<boolean>
  /** The next line without its LF or CR LF; undefined at the end of input. */
  readLine(): Waiting<string | undefined>
  /** Up to `count` bytes that have arrived but are not read. For views only. */
  unreadInput(count: number): Uint8Array
  /** Makes `bytes` the whole input, in place of standard input. Call it before reading. */
  useInput(bytes: Uint8Array): void

  env(name: string): string | undefined
  envNames(): string[]
  /** Milliseconds since 1970. */
  now(): number
  /** In [0, 1). */
  random(): number

  /** Throws a `HostError` if it fails or is refused. Relative paths start at `cwd`. */
  perform<R extends Request>(request: R): Waiting<Answer<R>>
  /** Begins a request that runs beside the program. */
  start<R extends Request>(request: R): Ticket<R>
  /** Waits for a request that was started; like `perform`, it may throw. */
  finish<R extends Request>(ticket: Ticket<R>): Waiting<Answer<R>>
}

export interface Ticket<R extends Request> {
  request: R
  index: number
}

export type Request =
  /** One that `isLookahead` only informs the engine, and a recording from an older release may lack it. */
  | { kind: 'readFile'; path: string; isLookahead?: true }
  | { kind: 'stat'; path: string }
  | { kind: 'list'; path: string }
  | { kind: 'writeFile'; path: string; data: Uint8Array; mode: 'replace' | 'append' | 'create' }
  | { kind: 'makeFolder'; path: string; parents: boolean }
  | { kind: 'remove'; path: string; recursive: boolean }
  | { kind: 'copy'; path: string; to: string; recursive: boolean }
  | { kind: 'touch'; path: string }
  | { kind: 'setMode'; path: string; mode: number }
  | ExecRequest
  | HttpRequest
  | { kind: 'sleep'; milliseconds: number }

export interface ExecRequest {
  kind: 'exec'
  command: string
  /** Without `args`, the shell runs `command`. */
  args?: string[]
  /** Added to the program's own environment. */
  env?: [string, string][]
  /** Lets the command read the program's standard input. */
  sharesInput?: boolean
}

export interface HttpRequest {
  kind: 'http'
  method: string
  url: string
  headers: [string, string][]
  body?: Uint8Array
  redirect: 'follow' | 'manual' | 'error'
}

export interface Answers {
  readFile: Uint8Array
  /** null if nothing is there. */
  stat: FileInfo | null
  /** Sorted by name. */
  list: FolderEntry[]
  exec: { status: number; output: OutputChunk[] }
  http: HttpResponse
}

export type Answer<R extends Request> = R['kind'] extends keyof Answers ? Answers[R['kind']] : null

export interface FolderEntry {
  name: string
  /** Of the entry itself: a link is not followed. */
  type: 'file' | 'folder' | 'link' | 'other'
}

export interface FileInfo {
  /** Of what a link leads to. */
  type: 'file' | 'folder' | 'other'
  isLink: boolean
  size: number
  readable: boolean
  writable: boolean
  executable: boolean
}

export interface OutputChunk {
  stream: 'stdout' | 'stderr'
  bytes: Uint8Array
}

export interface HttpResponse {
  status: number
  statusText: string
  url: string
  headers: [string, string][]
  body: Uint8Array
}
