// Bindings that are more than a value: frozen ones, those with a history, and those with two names.
import { ProgramError } from '../../core/errors'
import { assign } from '../../kit/scopes/dynamic-scope'
import type { Runtime } from './runtime'
import { PLAIN, VALUE_PARAMETER, VariableTraits, type Alias, type Variable } from './traits'
import type { Value, VariableName } from './values'

/** Does all of an assignment to a variable with special traits but store its own value; or says why not. */
export function prepareAssignment(name: string, cell: Variable, value: Value): void {
  const { traits } = cell
  refuseFrozen(name, traits)
  if (traits === VALUE_PARAMETER) cell.traits = PLAIN
  else if (traits.uncallable) changeTraits(cell, { uncallable: false })
  if (!traits.aliases) return
  for (const alias of aliasesOf(cell))
    if (alias.cell !== cell) assign(alias.name, alias.cell, value)
}

/** `[modifiers] name <- value`. */
export function assignAnew(
  name: VariableName,
  added: readonly string[],
  value: Value,
  runtime: Runtime,
): void {
  const old = runtime.assignable(name)
  const { modifiers: had, declaration, history: earlier } = old.traits
  refuseFrozen(name.text, old.traits)
  const modifiers = [...had, ...new Set(added.filter((it) => !had.includes(it)))]
  const history = { value: old.value, earlier }
  runtime.scopes.declare(name, value, new VariableTraits({ modifiers, declaration, history }))
}

/** The value of a name with `back` backslashes. */
export function earlierValue(name: string, { traits }: Variable, back: number): Value {
  let count = 0
  for (let it = traits.history; it; it = it.earlier) if (++count === back) return it.value
  const values =
    count === 0 ? 'no earlier value' : `only ${count} earlier value${count > 1 ? 's' : ''}`
  throw new ProgramError(`'${name}' has ${values}: only an assignment with modifiers keeps one`)
}

/** For all names of the binding. */
export function changeTraits(cell: Variable, changes: Partial<VariableTraits>): void {
  const cells = cell.traits.aliases ? aliasesOf(cell).map((it) => it.cell) : [cell]
  for (const it of cells) it.traits = it.traits.with(changes)
}

/** Makes `second`, in the current scope, another name for the binding `cell` of `first`. */
export function addAlias(
  { name: first, cell }: Alias,
  second: VariableName,
  runtime: Runtime,
): void {
  const { scopes } = runtime
  const kept = cell.traits.aliases ? aliasesOf(cell) : [{ name: first, cell }]
  if (kept.some((it) => it.name === second && it.cell.level === scopes.current)) return
  const aliases = kept.filter((it) => isReachable(it, runtime))
  for (const it of aliases) it.cell.traits = it.cell.traits.with({ aliases })
  scopes.declare(second, cell.value, cell.traits.with({ imported: false, isRecent: false }))
  aliases.push({ name: second, cell: runtime.assignable(second) })
}

/** A name that has been declared again has new traits, and is no longer one of them. */
function aliasesOf({ traits: { aliases = [] } }: Variable): Alias[] {
  return aliases.filter(({ cell }) => cell.traits.aliases === aliases)
}

/** False only if its scope has ended and no lambda can have kept it, so that a loop piles none up. */
function isReachable({ name, cell }: Alias, { lastCaptured }: Runtime): boolean {
  if (!cell.level || cell.level.id <= lastCaptured) return true
  let open = name.top
  while (open && open !== cell) open = open.hidden
  return open !== undefined
}

function refuseFrozen(name: string, { frozen }: VariableTraits): void {
  if (frozen) throw new ProgramError(`'${name}' is frozen and cannot be assigned`)
}
