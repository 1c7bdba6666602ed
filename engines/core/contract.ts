// What a language offers the debugger. docs/architecture.md tells how the parts fit.
import type { Part } from './events'
import type { Help } from './help'
import type { Host, Suspension, Waiting } from './host'
import type { Clock } from './clock'
import type { Layout } from './layout'
import type { Sites } from './sites'
import type { Source, Span } from './source'
import type { Structure } from './structure'
import type { GridPoint, Tone, View } from './views'

/** What is known of a language before its engine is loaded. */
export interface Language {
  id: string
  name: string
  /** One sentence for pickers and tables. */
  summary: string
  /** Lower case, with the dot; the first is the usual one. */
  extensions: string[]
  options: OptionSpec[]
  highlighting: Highlighting
  /** Starts a comment that runs to the end of the line. */
  lineComment?: string
  /** Its own words for `true`, `false` and `null`, each with that one, for marking answers. */
  spellings?: Record<string, string>
  /** Without one, the panes lie in rows. */
  layout?: Layout
  /** The text is a picture, so its lines are never wrapped. */
  isGrid?: boolean
  /** Names the two step sizes of a language that has fine sites or `Machine.notable`. */
  strides?: { coarse: string; fine: string; initial: Stride }
  /**
   * The id of the language that this one compiles to, if it writes a source map. Only then may a map
   * name it, and its `load` must run the `Compiled` text and nothing of the source.
   */
  mapsTo?: string
  /** A remark for a file that has this language's extension, if `text` looks like another's. */
  doubt?(text: string, path: string): string | undefined
  /** What to say before a run, if these options are likely to spoil it. */
  notice?(source: Source, options: Options): string | undefined
  /** For a language that drops text: how much of a line it loads. Lines count from 1. */
  keptLength?: (line: string, number: number, options: Options) => number
  engine(): Promise<Engine>
  /** For hovering, completion, indenting, folding and going to a definition. */
  help?(): Promise<Help>
  /** For formatting, and for marks and notes on loops. It builds on `help`. */
  structure?(): Promise<Structure>
}

export type Stride = 'coarse' | 'fine'
export type OptionValue = string | number | boolean
/** Holds a valid value for each of the language's options. */
export type Options = Readonly<Record<string, OptionValue>>

export interface OptionSpec {
  key: string
  label: string
  description: string
  /** The first is the default. */
  choices: OptionValue[]
  /** Set if whole numbers in this range are accepted beside the choices. */
  integers?: { min: number; max: number }
  /** Set if any text that is not empty is accepted beside the choices. */
  text?: boolean
}

export type TokenStyle =
  | 'comment'
  | 'string'
  | 'number'
  | 'constant'
  | 'keyword'
  | 'builtin'
  | 'variable'
  | 'type'
  | 'operator'
  | 'bracket'

/** Tried in order at each position of a line; `^` matches only at the start of the line. */
export interface HighlightRule {
  pattern: RegExp
  style?: TokenStyle
  /** Enters another state, for what spans lines or nests. */
  push?: string
  pop?: boolean
}

export type Highlighting = { start: HighlightRule[] } & Record<string, HighlightRule[]>

export interface Engine {
  /** Throws a `ProgramError` for a syntax error. Runs nothing. */
  load(source: Source, options: Options, compiled?: Compiled): Program
  /** `read` gives an imported file, or undefined if there is none at that absolute path. */
  compile?(source: Source, options: Options, files: CompileFiles): Compiled
  tokens?(source: Source): { kind: string; span: Span }[]
  /** Plain nodes; a `Span` in them is printed as its place. */
  syntaxTree?(source: Source): unknown
  /**
   * All of a file that decides its steps, as data with `Span`s or a `Sites` in it. If that of two texts
   * differs only in where those are, a run of one goes on as a run of the other. Throws like `load`.
   */
  normalForm?(source: Source, options: Options): unknown
  /** An option that is not given has its default. */
  repl?(sites: Sites, host: Host, clock: Clock, options?: Options): Repl
}

export interface CompileFiles {
  cwd: string
  read(path: string): Source | undefined
}

/** Generated code. `load` may be given it back, to run as it is in place of a new compilation. */
export interface Compiled {
  text: string
  /** A version 3 source map with `sourcesContent`, and the language's id in `x_tapedeck_language`. */
  map?: string
}

export interface Repl {
  /** Whether `text` stops inside a construct, so that the prompt should ask for another line. */
  isUnfinished(text: string): boolean
  /** Runs one entry on the state left by earlier ones, even failed ones. Gives the text to echo. */
  enter(source: Source): Generator<Suspension, string | undefined, unknown>
}

export interface Program {
  sites: Sites
  /** Many machines of one program may be alive at once. The main file's sites exist after this. */
  start(host: Host, clock: Clock): Machine
  /** Sites where the source itself asks for a pause, like brainfuck's `#`. */
  pauses?: readonly number[]
  /** `Machine.depth()` at a site, if the site alone decides it. Makes stepping over fast. */
  depthAt?(site: number): number
  /**
   * For a language whose calls are inlined, and whose machine notices their ends only where it yields:
   * whether the tick at `site` follows a return that leaves `depth` frames or fewer.
   */
  returnsAt?(site: number, depth: number): boolean
  /** Such a machine reports only where it yields, too: whether it has anything to tell at `site`. */
  reportsAt?(site: number): boolean
  /**
   * With `depthAt`, where one call can follow another at once: tells apart those at that depth.
   * A call has the same number in `regenerated` code.
   */
  callAt?(site: number, depth: number): number
  /** Step over goes on to this depth, where the frames below are only parts of one statement. */
  overDepth?: number
  /** Loops or other regions for the profile to rank, in place of lines: first and last site. */
  regions?(): { first: number; last: number }[]
  generated?: GeneratedCode
  /** Code that a run goes on in once an edit needs it. Its sites are added then, and are its alone. */
  regenerated?: GeneratedCode
}

/** Code to show beside the source. */
export interface GeneratedCode {
  title: string
  source: Source
  highlighting: Highlighting
  /** Set if its lines are broken at this length, a power of two, whatever they mean. */
  columns?: number
  /** Titles to show above some of its lines, in order. */
  headings?(): Heading[]
  /** The piece of generated code that belongs to a site. */
  spanAt(site: number): Span | undefined
}

export interface Heading {
  /** An offset in the generated code. */
  at: number
  /** The source that follows from there, on one line. */
  text: string
  /** The function that it is inlined from. */
  within?: string
}

export interface Machine {
  /**
   * Does `if (clock.tick(site)) yield` before each step, and returns the exit status. Throws a
   * `ProgramError` on failure, and leaves its frames as they were at the fault.
   */
  run(): Generator<Suspension, number, unknown>
  /** The number of frames, at least 1. Like all below it changes nothing, and holds at any yield. */
  depth(): number
  /** Frame 0 is the innermost. */
  frame(index: number): Frame
  /**
   * Where most frames are only parts of an expression: those that are calls of the program's own code,
   * and the outermost. Only they are reported as calls, and the call tree has no others.
   */
  calls?(): Frames
  views?(): View[]
  /** Set by a machine that reports its language's own values; see events.ts. Any other reports `Value`s. */
  inspect?(value: unknown): Value
  /**
   * For a machine whose variables lie on its tape: what has become of them since the tick at `site`,
   * when the `written` cells had these values.
   */
  decodeWrites?(written: ReadonlyMap<number, number>, site: number): DecodedWrite[]
  /** Gives a quick way to what a name means in frame 0, which holds within a tick too. */
  reader?(name: string): () => Value | undefined
  /**
   * Parses an expression of the language, or throws a `ProgramError`. It changes nothing. One that
   * `isValue` is to be set, and may be a `Value.text` that the user has edited.
   */
  expression?(source: Source, isValue: boolean): Evaluation
  /**
   * Throws a `ProgramError`, having changed nothing, if the value cannot go there. After it, at a
   * tick, the debugger starts a new `run()`; at any other yield the old one goes on.
   */
  set?(destination: Destination, value: unknown): void
  /**
   * Makes a value for `set` from one in the common syntax; a list's items have been adopted already.
   * Without it, `set` gets them as they are.
   */
  adopt?(value: Primitive | unknown[]): unknown
  /** What the last step of that size did. Without it the debugger words the step's events. */
  explain?(stride?: Stride): string | undefined
  remarks?(): Remark[]
  /** If present, a coarse step ends only where this holds. */
  notable?(): boolean
  /** Called only while suspended at a tick, where the machine stays until the copying ends. */
  snapshot?(): Copying
  /** May be called at any yield, and many times. A new `run()` repeats its tick first. */
  restore?(snapshot: Snapshot): void
  /** From now on, calls `clock.interrupt()` after a step that changes one of these tape cells. */
  watchCells?(cells: readonly number[]): void
  /** Likewise after each step that leaves the head, which expressions call `ptr`, outside `range`. */
  watchHead?(range: HeadRange | undefined): void
  /** Likewise after each step that writes one of these cells of the grid. It needs `gridCell`. */
  watchGrid?(points: readonly GridPoint[]): void
  /** What `name[y][x]` holds, if that is a cell of the grid. Values differ even if the grid draws them alike. */
  gridCell?(name: string, point: GridPoint): Value | undefined
  /** Brings `clock.counts` up to date, for a machine that profiles in bulk. */
  settleCounts?(): void
}

/** Cells of a tape, both ends included. It is empty if `first` is the greater. */
export interface HeadRange {
  first: number
  last: number
}

export interface Evaluation {
  /**
   * Gives a value for `inspect`. It runs at any yield, on top of the stack, with the variables of that
   * frame, and leaves the frames as they were unless it fails. To undo the rest, the debugger takes a
   * snapshot first, and restores it while the machine's own `run()` is still suspended.
   */
  run(frame: number): Waiting<unknown>
  /** Set if `run` changes nothing at all, and so needs no snapshot. */
  isPure?: boolean
  /** The word that it begins with, if it runs that as a command. A variable may have the same name. */
  command?: string
}

/** A variable of a frame or of a view, or a part of one. */
export interface Destination {
  frame: number
  variable: Variable
  /** From the variable's value inwards. The last container need not have its key yet. */
  path: { container: Value; key: string }[]
}

export interface DecodedWrite {
  part: Part
  /** Missing for a variable that is new. */
  before?: Value
  after: Value
}

export type Frames = Pick<Machine, 'depth' | 'frame'>

/** Yields every millisecond or so, and may be given up there. Gives undefined if the state is too large. */
export type Copying = Generator<undefined, Snapshot | undefined>

export interface Snapshot {
  /** Roughly what it costs to keep. */
  readonly bytes: number
  /** The same while `other` is kept too, if snapshots share parts. */
  bytesApartFrom?(other: Snapshot): number
  /** Set if only the machine that took it can restore it; otherwise any of its program can. */
  readonly isBound?: boolean
}

/** A short text shown at the end of a span's line, such as the result of a call. */
export interface Remark {
  span: Span
  text: string
  tone?: Tone
}

export interface Frame {
  /** Numbers the call within the run, and is the same in a replay. A machine without calls has none. */
  id?: number
  /** The number of steps done or begun when it was entered; so the step of its first statement. */
  began?: number
  name: string
  /** Beside the name: arguments, a round count. */
  detail?: string
  /** Where arguments may be objects: `detail` without their insides, which the call may have changed. */
  outline?(): string | undefined
  /** Of a frame whose `detail` changes as it runs: what it comes to if it ends now, as `3 rounds`. */
  summary?: string
  /** Where this frame stands. For frame 0 the debugger uses the next site instead. */
  span?: Span
  /** In look-up order, and a few dozen at most however deep the stack. */
  scopes(): Scope[]
  /** A quick way to what a name means here; without it the scopes are searched. */
  lookup?(name: string): Variable | undefined
}

export interface Scope {
  name: string
  /** Starts closed, like library imports. */
  folded?: boolean
  /** Set if the variables are the fields of this object, as those of `self` are. */
  owner?: Value
  variables(): Variable[]
  /** A part of `variables`, for a scope that may hold very many. */
  page?(start: number, count: number): { size: number; variables: Variable[] }
}

export interface Variable {
  name: string
  value: Value
  /** Tells the variable from all others of the run, its namesakes too. A child of a value has none. */
  binding?: string
  /** Hidden by a nearer variable of the same name. */
  shadowed?: boolean
  /** A word or two: "constant", "argument", "uninitialised". */
  note?: string
  /** Shown on hovering. */
  doc?: string
}

export type Primitive = number | bigint | string | boolean | null

/** A value as the debugger sees it. `kit/inspect.ts` makes them. */
export interface Value {
  /** Of an object that can change: all its aliases have the same, also in a replay. */
  id?: number
  /** Of any container: the language's own, for `Machine.inspect` to show again once it has changed. */
  object?: unknown
  type: string
  /** One short line, cheap to make however large or cyclic the value. */
  text: string
  /** What it is in a watch expression, if it is a scalar. */
  primitive?: Primitive
  /** The number of children. */
  size?: number
  /** Of a list of rows: the cells in all of them. A recording leaves out a large grid. */
  gridCells?: number
  children?(start: number, count: number): Variable[]
  /** A quick way through the values of all children. */
  forEachChild?(visit: (child: Value) => void): void
  /** How the language spells the access to the child of this name, if not as a watch would. */
  accessTo?(name: string): string | undefined
  /** `value[key]` or `value.key` in a watch expression. */
  child?(key: string | number): Value | undefined
  /**
   * Set on code: a function, a class or a module. Gives the scopes that it keeps alive, nearest
   * first and without the globals; so none, unless it is a closure.
   */
  captured?(): Scope[]
}
