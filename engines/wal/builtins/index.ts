import { ProgramError } from '../../kit/errors'
import { clip } from '../../kit/inspect'
import type { Builtin } from '../calls'
import { ARRAYS } from './arrays'
import { CONTROL } from './control'
import { INPUT_OUTPUT } from './input-output'
import { MATH } from './math'

const BUILTINS = new Map(Object.entries({ ...INPUT_OUTPUT, ...MATH, ...CONTROL, ...ARRAYS }))

/** A call that can only fail still does no harm until it is reached. */
export function builtinFor(symbol: string, count: number): Builtin {
  const builtin = BUILTINS.get(symbol)
  if (!builtin) return failing('unknown', `unknown function '${clip(symbol, 30)}'`)
  const [least, most] = builtin.arity
  if (count >= least && count <= most) return builtin
  const bound = count < least ? least : most
  const range = least === most ? '' : count < least ? 'at least ' : 'at most '
  const wanted = `${range}${bound} argument${bound === 1 ? '' : 's'}`
  return failing(builtin.name, `'${symbol}' (${builtin.name}) takes ${wanted}, not ${count}`)
}

function failing(name: string, message: string): Builtin {
  const fail = (): never => {
    throw new ProgramError(message)
  }
  return { name, arity: [0, Infinity], next: fail, result: fail }
}
