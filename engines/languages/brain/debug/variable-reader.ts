// Shows the cells of a tape as the variables that lie there.
import type { DecodedWrite, Scope, Variable } from '../../../core/contract'
import type { TapeLabel } from '../../../core/views'
import { bindingOf, opaque } from '../../../kit/scopes/inspect'
import type { Compilation, Visible } from '../compilation'
import type { PlaceInfo } from './debug-info'
import { Decoder } from './values'

export class VariableReader {
  constructor(
    private readonly code: Compilation,
    private readonly cell: (address: number) => number,
  ) {}

  scopes(place: PlaceInfo, top: PlaceInfo): Scope[] {
    const { code } = this
    const locals = (): Visible[] => code.visibleIn([place]).filter((it) => !it.global)
    const globals = (): Visible[] => code.visibleIn([top]).filter((it) => it.global)
    const topLevel = { name: 'Top level', variables: () => this.decode(globals(), locals()) }
    const { variables } = code.info
    const hasLocals = place.call || (place.scope !== undefined && !variables[place.scope].global)
    if (!hasLocals) return [topLevel]
    return [{ name: 'Locals', variables: () => this.decode(locals(), []) }, topLevel]
  }

  /** The newest of that name, which hides any other. */
  lookup(name: string, place: PlaceInfo, top: PlaceInfo): Variable | undefined {
    const { code } = this
    const found =
      code.visibleIn([place]).find((it) => it.name === name && !it.global) ??
      code.visibleIn([top]).find((it) => it.name === name && it.global)
    return found && this.decode([found], [])[0]
  }

  /** In tape order. Of names that share cells, like a parameter and its argument, only one. */
  labels(stack: PlaceInfo[]): TapeLabel[] {
    const { types } = this.code.info
    const labels = this.code
      .visibleIn(stack)
      .map(({ name, type, cell }) => ({ name, first: cell, last: cell + types[type].size - 1 }))
      .filter(({ first, last }) => first <= last)
      .sort((a, b) => a.first - b.first || b.last - a.last)
    let covered = -1
    return labels.filter(({ first, last }) => {
      const isFree = first > covered
      if (isFree) covered = last
      return isFree
    })
  }

  /** What has become of the variables since the stack was `earlier`, and the cells were as `written`. */
  writes(
    written: ReadonlyMap<number, number>,
    earlier: PlaceInfo[],
    stack: PlaceInfo[],
  ): DecodedWrite[] {
    const { code, cell: now } = this
    const { types, probes } = code.info
    const changed = [...written.keys()].filter((cell) => written.get(cell) !== now(cell))
    const [old, fresh] = [(cell: number) => written.get(cell) ?? now(cell), now].map(
      (cells) => new Decoder(types, cells),
    )
    const known = new Map(code.visibleIn(earlier).map((it) => [it.position, it]))
    return code
      .visibleIn(stack)
      .reverse()
      .flatMap(({ name, type, cell, position, mayBeUnset }) => {
        const was = known.get(position)
        const isChanged = changed.some((it) => cell <= it && it < cell + types[type].size)
        const isNew = !was || (was.mayBeUnset && old.isBlank(type, cell))
        if (!isChanged && (probes || !isNew || mayBeUnset)) return []
        const before = isNew ? undefined : old.value(type, cell)
        return { part: { scope: position, name }, before, after: fresh.value(type, cell) }
      })
  }

  /** In the order of their declarations. */
  private decode(visible: Visible[], nearer: Visible[]): Variable[] {
    const { types } = this.code.info
    const decoder = new Decoder(types, this.cell)
    const seen = new Set(nearer.map((it) => it.name))
    const variables = visible.map(({ name, type, cell, mayBeUnset, position }): Variable => {
      const binding = bindingOf(position, name)
      const shadowed = seen.has(name)
      seen.add(name)
      if (mayBeUnset && decoder.isBlank(type, cell)) {
        return {
          name,
          binding,
          shadowed,
          value: opaque(types[type].name, '?'),
          note: 'uninitialised',
        }
      }
      return { name, binding, shadowed, value: decoder.value(type, cell) }
    })
    return variables.reverse()
  }
}
