import type { Machine, Value, Variable } from '../../engines/core/contract'
import { list, opaque, record, scalar } from '../../engines/kit/scopes/inspect'
import type { FieldView, GridView, Item, TapeView, View } from '../../engines/core/views'
import { valueOf } from './expression/evaluate'

export function tapeOf(machine: Machine): TapeView | undefined {
  return machine.views?.().find((view) => view.kind === 'tape')
}

/** A view as variables, for expressions and for front ends that draw no pictures. */
export function viewVariables(view: View): Variable[] {
  switch (view.kind) {
    case 'tape':
      return [
        { name: 'ptr', value: scalar('index', view.head) },
        { name: 'cell', value: scalar('cell', view.cell(view.head)) },
        { name: 'tape', value: tapeValue(view) },
      ]
    case 'registers':
      return view.registers.map((register) => ({ name: register.name, value: itemValue(register) }))
    case 'stack':
      return [{ name: view.title.toLowerCase(), value: itemsValue(view.items, view.size) }]
    case 'lanes':
      return view.lanes.map(({ name, items, size }) => ({ name, value: itemsValue(items, size) }))
    case 'grid':
    case 'field':
      return [
        ...Object.entries(view.cursor ?? {}).map(([name, it]) => ({ name, value: valueOf(it) })),
        ...rowsVariable(view),
      ]
    case 'pipeline':
      return [
        ...(view.input === undefined ? [] : [{ name: 'input', value: opaque('', view.input) }]),
        ...view.stages.map((stage, i) => ({
          name: `${i + 1}: ${stage.text}`,
          value: opaque(stage.state, stage.result ?? stage.state),
        })),
      ]
    case 'listing':
      return view.rows.map((row, i) => ({
        name: `${view.start + i === view.current ? '▶ ' : ''}${view.start + i}`,
        value: itemValue(row),
      }))
    case 'table':
      return view.rows.map(({ cells }, i) => ({
        name: String(i),
        value: record('row', new Map(view.columns.map((it, x) => [it, cells[x] ?? ''])), valueOf),
      }))
  }
}

/** A window has none, as its rows would have other numbers. */
function rowsVariable(view: GridView | FieldView): Variable[] {
  if (view.kind === 'grid' && view.area) return []
  const { width } = view
  const count = view.kind === 'grid' ? view.rows.length : view.height
  const row = (y: number): string =>
    view.kind === 'grid' ? view.rows[y] : view.rows({ x: 0, y, width, height: 1 })[0]
  // A getter, since every look-up of a name comes here, and a row may be long.
  return [
    {
      name: 'rows',
      get value() {
        return list('rows', count, (y) => valueOf(row(y)))
      },
    },
  ]
}

function itemValue({ text, value }: Item): Value {
  return value === undefined ? opaque('', text) : scalar(valueOf(value).type, value, text)
}

/** Only the items that the view carries can be looked at, but `length` is the true one. */
function itemsValue(items: Item[], size: number): Value {
  const shown = list('list', items.length, (i) => itemValue(items[i]))
  return {
    type: shown.type,
    text: shown.text,
    size: shown.size,
    children: (start, count) => shown.children?.(start, count) ?? [],
    child: (key) => (key === 'length' ? valueOf(size) : shown.child?.(key)),
  }
}

function tapeValue(tape: TapeView): Value {
  const cell = (index: number): Value => scalar('cell', tape.cell(index))
  return {
    type: 'tape',
    // Getters, since a condition like `tape[3] > 0` needs neither, and the extent takes a scan.
    get text() {
      const { first, last } = tape.extent()
      return `cells ${first} to ${last}`
    },
    get size() {
      const { first, last } = tape.extent()
      return last - first + 1
    },
    children(start, count) {
      const { first, last } = tape.extent()
      const length = Math.max(0, Math.min(count, last - first + 1 - start))
      const indexes = Array.from({ length }, (_, i) => first + start + i)
      return indexes.map((index) => ({ name: String(index), value: cell(index) }))
    },
    child: (key) => (/^-?\d+$/.test(String(key)) ? cell(Number(key)) : undefined),
  }
}
