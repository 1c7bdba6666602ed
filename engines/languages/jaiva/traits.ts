import { revised } from '../../core/revision'
import type { Source, Span } from '../../core/source'
import { keepOutOfSnapshots } from '../../kit/run/state'
import type { Cell } from '../../kit/scopes/dynamic-scope'
import { tokenize } from './lexer'
import type { Value, VariableName } from './values'

const FREEZING = new Set(['frozen', 'const', 'constant', 'read-only', 'f'])
const NO_MODIFIERS: readonly string[] = []

/** By the offset of the declaration. */
const docs = new WeakMap<Source, Map<number, string | undefined>>()

export type Variable = Cell<Value, VariableTraits>

/** The values that `\x`, `\\x` and so on read. */
export interface History {
  readonly value: Value
  readonly earlier: History | undefined
}

export interface Alias {
  readonly name: VariableName
  readonly cell: Variable
}

/** Each assignment and call looks at these, which is quick only while all are of one class. */
export class VariableTraits {
  /** By default, if a modifier says so. */
  readonly frozen: boolean
  readonly imported: boolean
  /** A name that the built-ins or a library gained after version 5.0.0. */
  readonly isRecent: boolean
  /** A parameter without `F~`, until it is assigned. */
  readonly uncallable: boolean
  readonly declaration: Span | undefined
  readonly modifiers: readonly string[]
  readonly history: History | undefined
  /** The bindings that `linker` has joined, this one among them. They all hold this same array. */
  readonly aliases: Alias[] | undefined
  /** An assignment has only the value to store. */
  readonly isPlain: boolean

  constructor(given: Partial<VariableTraits> = {}) {
    this.modifiers = given.modifiers ?? NO_MODIFIERS
    this.frozen = given.frozen ?? this.modifiers.some((it) => FREEZING.has(it))
    this.imported = given.imported ?? false
    this.isRecent = given.isRecent ?? false
    this.uncallable = given.uncallable ?? false
    this.declaration = given.declaration
    this.history = given.history
    this.aliases = given.aliases
    this.isPlain = !this.frozen && !this.uncallable && !this.aliases
    if (!this.history && !this.aliases) keepOutOfSnapshots(this)
  }

  with(changes: Partial<VariableTraits>): VariableTraits {
    return new VariableTraits({ ...this, ...changes })
  }

  get note(): string | undefined {
    if (this.frozen) return this.imported ? undefined : 'constant'
    if (this.aliases) return 'linked'
    return this.modifiers.length > 0 ? `[${this.modifiers.join(', ')}]` : undefined
  }

  /** It is for the debugger alone, and looked up when shown, so a run goes on across an edit of it. */
  get doc(): string | undefined {
    if (!this.declaration) return undefined
    const { source, from } = revised(this.declaration)
    if (!docs.has(source)) {
      const documented = tokenize(source).filter(({ doc }) => doc !== undefined)
      docs.set(source, new Map(documented.map(({ span, doc }) => [span.from, doc])))
    }
    return docs.get(source)?.get(from)
  }
}

export const PLAIN = new VariableTraits()
export const LIBRARY = new VariableTraits({ imported: true, frozen: true })
export const RECENT_LIBRARY = LIBRARY.with({ isRecent: true })
export const VALUE_PARAMETER = new VariableTraits({ uncallable: true })
