import { arrayOf } from '../../../kit/library/vector'
import type { Eventual } from '../../../kit/run/routine'
import { decode } from '../bytes'
import type { Frame } from '../runtime'
import { allElements, bytesOf, type Text } from '../values'
import { calling, failing, taking, type Command, type Commands } from './command'
import { core, exact } from './core'
import { files } from './files'
import { http } from './http'
import { lists } from './lists'
import { maths } from './maths'
import { operators } from './operators'
import { strings } from './strings'
import { system } from './system'

const call = calling([1, Infinity], (args, frame) => invoke(spread(args), frame))

export const TABLES: Commands[] = [
  { call },
  core,
  operators,
  maths,
  strings,
  lists,
  files,
  http,
  system,
]

const EXACT = new Map(Object.entries(exact))
const NORMALISED = new Map(
  TABLES.flatMap((table) => Object.entries(table)).flatMap(([names, command]) =>
    names.split(' ').map((name) => [normalise(name), command] as const),
  ),
)

/** What `name` does with this many arguments, which may be to fail. */
export function resolveCommand(name: string, count: number): Command {
  const command = EXACT.get(name) ?? NORMALISED.get(normalise(name))
  return command ? taking(count, command) : failing(`unknown command: ${decode(name)}`)
}

/** Runs a command whose name, the first word, is known only now. */
export function invoke(words: Text[], frame: Frame): Eventual<Text> {
  // A loop, since `call` may call itself once for each element of a list.
  for (;;) {
    const args = words.slice(1)
    const command = resolveCommand(bytesOf(words[0]), args.length)
    if (command !== call) return (command.run ?? command.call)(args, frame)
    words = spread(args)
  }
}

function spread([name, ...lists]: Text[]): Text[] {
  return [name, ...arrayOf(allElements(lists))]
}

function normalise(name: string): string {
  return name.replace(/^[a-z]|(?<!^)_[^]/g, (match) => match.slice(-1).toUpperCase())
}
