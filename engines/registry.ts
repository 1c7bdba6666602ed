import { extname } from 'pathe'
import { abcr } from './abcr/language'
import { amethyst } from './amethyst/language'
import { awl } from './awl/language'
import { befunge } from './befunge/language'
import { brain } from './brain/language'
import { brainfuck } from './brainfuck/language'
import type { Language } from './contract'
import { hashpipe } from './hashpipe/language'
import { jaiva } from './jaiva/language'
import { monkeys } from './monkeys/language'
import { past } from './past/language'
import { pipa } from './pipa/language'
import { piped } from './piped/language'
import { pipescript } from './pipescript/language'
import { pragmash } from './pragmash/language'
import { vsyc } from './vsyc/language'
import { wal } from './wal/language'

/** In the order of pickers and tables. An engine itself is loaded only when it is needed. */
export const languages: readonly Language[] = [
  brainfuck,
  brain,
  jaiva,
  wal,
  awl,
  amethyst,
  pragmash,
  pipescript,
  vsyc,
  hashpipe,
  pipa,
  piped,
  befunge,
  abcr,
  monkeys,
  past,
]

export function languageById(id: string): Language | undefined {
  return languages.find((language) => language.id === id)
}

export function languageOfFile(path: string): Language | undefined {
  const extension = extname(path).toLowerCase()
  return languages.find((language) => language.extensions.includes(extension))
}
