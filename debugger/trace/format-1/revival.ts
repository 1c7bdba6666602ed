// Format 1 keeps only the texts of values, and some of their children. This makes the most of them.
import type { Frame, Scope, Value, Variable } from '../../../engines/core/contract'
import type { View } from '../../../engines/core/views'
import { evaluate } from '../../inspect/expression/evaluate'
import { parseExpression } from '../../inspect/expression/parser'
import { orMistake } from '../../inspect/expression/template'
import type { Picture, ScopeInfo, VariableInfo } from '../../protocol/picture'
import { notRecorded } from '../state/state-reader'

export function frameIn({ frames }: Picture, index: number): Frame {
  const { name = '', detail, scopes = [] } = frames.at(index) ?? {}
  const scopeOf = ({ name, folded, variables }: ScopeInfo): Scope => ({
    name,
    folded,
    variables: () => variables.map(variableOf),
  })
  return { name, detail, scopes: () => scopes.map(scopeOf) }
}

export function viewsIn({ views }: Picture): View[] {
  return views.map((view) => {
    if (view.kind !== 'tape') return view
    const { cells, first, extent, labels } = view
    const cell = (index: number): number =>
      index < extent.first || index > extent.last ? 0 : (cells[index - first] ?? NaN)
    return { ...view, extent: () => extent, cell, labels: () => labels }
  })
}

function variableOf(info: VariableInfo): Variable {
  const { name, shadowed, note, doc } = info
  return {
    name,
    shadowed,
    note,
    doc,
    get value() {
      return valueOf(info)
    },
  }
}

function valueOf({ name, type, text, size, children = [] }: VariableInfo): Value {
  if (size === undefined) {
    const primitive = orMistake(
      () => evaluate(parseExpression(text), () => undefined).primitive,
      () => undefined,
    )
    return { type, text, primitive }
  }
  const child = (key: string | number): Value | undefined => {
    const found = children.find((it) => it.name === String(key))
    if (found || key === 'length' || children.length === size) return found && valueOf(found)
    return notRecorded(`this part of ${name}`)
  }
  const some = (start: number, count: number): Variable[] =>
    children.slice(start, start + count).map(variableOf)
  return { type, text, size, child, children: children.length === size ? some : undefined }
}
