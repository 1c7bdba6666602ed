// Variables, counters, definitions and modules.
import { ProgramError } from '../../../core/errors'
import { ABSENT } from '../../../core/events'
import { checkItems } from '../../../core/limits'
import { isText } from '../../../kit/library/rope'
import { Compiler } from '../compile'
import type { Builtin } from './define'
import { reportStore } from '../identities'
import { parse } from '../parser'
import type { Body, Runtime } from '../runtime'
import { asTable, asText, Closure, tableFrom, tableOf, text, wrongKind } from '../values'
import type { Datum, Table } from '../values'

function asName(value: Datum): string {
  return asText(value, 'a name')
}

function aliasSources({ commands }: Runtime): Table {
  const aliases = [...commands.definitions].filter(([, { type }]) => type === 'alias')
  return tableOf(aliases.map(([name, { source }]) => [name, source]))
}

/** A mistake in the text is an error of the stage that supplied it. */
function compileAlias({ sites }: Runtime, name: string, source: string): Body {
  try {
    return new Compiler(sites).script(parse(sites.source(`<alias ${name}>`, source, 'code')))
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error
    throw new ProgramError(`in the alias '${name}': ${error.message}`)
  }
}

export const STATE: Record<string, Builtin> = {
  set: (input, args, { scope }) => scope.set(asName(args[0]), args.length > 1 ? args[1] : input),
  setall(input, _args, { scope }) {
    for (const [name, value] of asTable(input)) scope.set(name, value)
    return input
  },
  push(input, args, { scope, runtime }) {
    const name = asName(args[0])
    const item = args.length > 1 ? args[1] : input
    const list = scope.get(name)
    if (!Array.isArray(list)) return scope.set(name, runtime.ids.give([item]))
    checkItems(list.length + 1)
    reportStore(list, list.push(item) - 1, ABSENT, item)
    return scope.has(name) ? list : scope.set(name, list)
  },
  inc(_input, [name], { scope }) {
    const counters = scope.counters('inc')
    const count = (counters.get(asName(name)) ?? 0) + 1
    counters.set(asName(name), count)
    return count
  },
  ginc(_input, [group, key], { scope }) {
    const numbers = scope.counters(`ginc ${asName(group)}`)
    const number = numbers.get(text(key)) ?? numbers.size + 1
    numbers.set(text(key), number)
    return number
  },
  def(_input, [name, closure], { runtime }) {
    if (!(closure instanceof Closure)) throw wrongKind('a function', closure)
    return runtime.commands.defineFunction(asName(name), closure)
  },
  alias: (_input, [name], { runtime }) => aliasSources(runtime).get(asName(name)),
  aliases(input, _args, { runtime }) {
    const given = input instanceof Map ? [...asTable(input)] : []
    if (given.length === 0 || given.some(([, source]) => !isText(source))) {
      const sources = aliasSources(runtime)
      return sources.size > 0 ? sources : undefined
    }
    for (const [name, source] of given) {
      runtime.commands.defineAlias(name, compileAlias(runtime, name, text(source)), text(source))
    }
    return tableFrom({ success: true, aliases: input })
  },
  builtin: (input, [name, ...args], step) =>
    step.runtime.commands.builtin(asName(name))(input, args, step),
  which: (input, [name = input], { runtime }) => runtime.commands.describe(asName(name)),
  use(_input, args, { runtime }) {
    const modules = args.map(asName)
    for (const module of modules) runtime.commands.use(module)
    return `Using: ${modules.join(', ')}`
  },
  help: (_input, _args, { runtime }) => `Commands: ${runtime.commands.names.sort().join(' ')}`,
}
