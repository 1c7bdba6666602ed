import { inOrder, type Argument, type Builtin, type OpenCall } from '../calls'
import { add, divide, multiply, remainder, subtract, type Operator } from '../operators'
import { asInteger, equal, wrongType, type Integer, type WalValue } from '../values'

/** Checks each value as soon as it arrives. */
function integers(open: OpenCall): Argument | undefined {
  const { values } = open
  if (values.length > 0) asInteger(values[values.length - 1])
  return inOrder(open)
}

function arithmetic(name: string, operator: Operator): Builtin {
  return {
    name,
    arity: [1, Infinity],
    next: integers,
    result({ values }) {
      let total = asInteger(values[0])
      for (let i = 1; i < values.length; i++) total = operator(total, asInteger(values[i]))
      return total
    },
  }
}

function comparison(name: string, holds: (left: Integer, right: Integer) => boolean): Builtin {
  return {
    name,
    arity: [2, 2],
    next: integers,
    result: ({ values }) => holds(asInteger(values[0]), asInteger(values[1])),
  }
}

function lastEqualsFirst(values: readonly WalValue[]): boolean {
  return values.length < 2 || equal(values[0], values[values.length - 1])
}

export const MATH: Record<string, Builtin> = {
  '+': arithmetic('add', add),
  '-': arithmetic('subtract', subtract),
  '*': arithmetic('multiply', multiply),
  '/': arithmetic('divide', divide),
  '%': arithmetic('remainder', remainder),
  '<': comparison('less', (a, b) => a < b),
  '>': comparison('greater', (a, b) => a > b),
  '<=': comparison('at most', (a, b) => a <= b),
  '>=': comparison('at least', (a, b) => a >= b),
  '=': {
    name: 'equal',
    arity: [2, Infinity],
    next(open) {
      const argument = inOrder(open)
      return argument && lastEqualsFirst(open.values) ? argument : undefined
    },
    result: ({ values }) => lastEqualsFirst(values),
  },
  '!': {
    name: 'not',
    arity: [1, 1],
    next: inOrder,
    result({ values: [value] }) {
      if (typeof value !== 'boolean') throw wrongType('a boolean', value)
      return !value
    },
  },
}
