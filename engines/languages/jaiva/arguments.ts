import { MissingArgument } from './errors'
import { isCallable, mismatch, type Argument, type Signature, type Value } from './values'

/** Gives one value for each parameter, or says which argument is missing or no function. */
export function matchArguments(
  { name, parameters }: Signature,
  given: readonly Argument[],
): Value[] {
  const args = new Array<Value>(parameters.length)
  for (let i = 0; i < parameters.length; i++) {
    const { mark, optional, name: parameter } = parameters[i]
    const value = mark === '<-' ? given.map((it) => it ?? null) : given[i]
    if (value === undefined && !optional) {
      throw new MissingArgument(`${name} needs a value for '${parameter}'`, given)
    }
    args[i] = value ?? null
    if (mark === 'F~' && !isCallable(value) && !(optional && args[i] === null)) {
      throw mismatch(`'${parameter}' of ${name}`, 'a function', value)
    }
  }
  return args
}

export function isVariadic({ parameters }: Signature): boolean {
  return parameters[0]?.mark === '<-'
}
