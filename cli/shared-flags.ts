import { InvalidArgumentError, type Command } from 'commander'
import { PERMISSIONS, type Permission } from '../debugger/journal/world'
import type { Options } from '../engines/core/contract'
import { languageById, languages } from '../engines/registry'

export interface SharedFlags {
  lang?: string
  set?: Options
  env?: Record<string, string>
  allow?: Permission[]
  seed?: number
  maxSteps?: number
  stats?: boolean
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text)
  throw new InvalidArgumentError('It takes a whole number, 0 or more.')
}

export function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text)
  throw new InvalidArgumentError('It takes a number of seconds, more than 0.')
}

export function another(text: string, earlier: string[] = []): string[] {
  return [...earlier, text]
}

export function languageId(id: string): string {
  if (languageById(id)) return id
  throw new InvalidArgumentError(`The languages are ${languages.map(({ id }) => id).join(', ')}.`)
}

function pair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=')
  if (at < 1) throw new InvalidArgumentError('It takes KEY=VALUE.')
  return { ...earlier, [text.slice(0, at)]: text.slice(at + 1) }
}

function permissions(text: string, earlier: Permission[] = []): Permission[] {
  const named = text.split(',').map((name) => {
    const permission = PERMISSIONS.find((known) => known === name.trim())
    if (!permission) throw new InvalidArgumentError(`It takes any of ${PERMISSIONS.join(',')}.`)
    return permission
  })
  return [...earlier, ...named]
}

export function withLanguageFlags(command: Command): Command {
  return command
    .option('--lang <id>', 'the language, whatever the extension', languageId)
    .option('--set <key=value>', 'a language option; see `tapedeck languages`', pair)
}

export function withSharedFlags(command: Command): Command {
  return withLanguageFlags(command)
    .option('--env <key=value>', 'an environment variable for the program', pair)
    .option('--allow <list>', `permissions to grant: ${PERMISSIONS.join(',')}`, permissions)
    .option('--seed <n>', 'makes random numbers repeat', wholeNumber)
    .option('--max-steps <n>', 'fails a run that needs more steps', wholeNumber)
    .option('--stats', 'prints the step count and the time on standard error')
}
