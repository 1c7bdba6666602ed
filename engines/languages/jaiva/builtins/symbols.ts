// The built-ins that take a name for its binding, and not for its value.
import { ProgramError } from '../../../core/errors'
import { addAlias, changeTraits } from '../bindings'
import type { Runtime } from '../runtime'
import type { Alias } from '../traits'
import type { VariableName } from '../values'
import { builtin, type Arguments, type Entry } from './define'

function nameAt(args: Arguments, index: number): VariableName {
  const name = args.context?.names?.[index]
  if (!name) throw new ProgramError(`${args.describe(index)} must be a bare name`)
  return name
}

function firstBinding(args: Arguments, runtime: Runtime): Alias {
  const name = nameAt(args, 0)
  return { name, cell: runtime.assignable(name) }
}

export function linker(name: string): Entry {
  const link = (args: Arguments, runtime: Runtime): null => {
    addAlias(firstBinding(args, runtime), nameAt(args, 1), runtime)
    return null
  }
  return builtin(`${name}(a, b)`, link, { takesNewName: true })
}

export const REFLECT: readonly Entry[] = [
  builtin('r_sGetModifiers(symbol)', (args, runtime) => [
    ...firstBinding(args, runtime).cell.traits.modifiers,
  ]),
  builtin('r_sUnfreeze(symbol)', (args, runtime) => {
    changeTraits(firstBinding(args, runtime).cell, { frozen: false })
    return null
  }),
  builtin('r_vPreferArr(varRef, newValue?)', () => null),
  builtin('r_fEvalParamsLater(funcRef, newValue?)', () => null),
]
