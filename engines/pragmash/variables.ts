import { ProgramError } from '../kit/errors'
import type { Span } from '../kit/source'
import { decode } from './bytes'
import { remembering, type Text } from './values'

interface Cell {
  value: Text
}

/** The variables of a script, in the order in which they were first set. None is ever removed. */
export class Variables {
  readonly cells = new Map<string, Cell>()

  cell(name: string, place?: Span): Cell {
    const cell = this.cells.get(name)
    if (!cell) throw new ProgramError(`variable undefined: ${decode(name)}`, place)
    return cell
  }

  set(name: string, value: Text): Cell {
    let cell = this.cells.get(name)
    if (cell) cell.value = remembering(value)
    else this.cells.set(name, (cell = { value: remembering(value) }))
    return cell
  }
}

/** A name at one place in a script. It is looked up again only when it meets another table. */
export class Reference {
  private table: Variables | undefined = undefined
  private cell: Cell = { value: '' }

  constructor(private readonly name: string) {}

  get(table: Variables, place: Span): Text {
    if (table !== this.table) this.bind(table, table.cell(this.name, place))
    return this.cell.value
  }

  set(table: Variables, value: Text): void {
    if (table === this.table) this.cell.value = remembering(value)
    else this.bind(table, table.set(this.name, value))
  }

  private bind(table: Variables, cell: Cell): void {
    this.table = table
    this.cell = cell
  }
}
