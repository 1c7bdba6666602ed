// The words and symbols that each engine really has. They come from its tables where it has them.
// Otherwise every word in its parser's source is tried on it.
import { readdirSync, readFileSync } from 'node:fs'
import { ProgramError } from '../../engines/core/errors'
import type { Host } from '../../engines/core/host'
import { Source } from '../../engines/core/source'
import { COMMANDS } from '../../engines/languages/abcr/commands'
import { ARRAY_METHODS } from '../../engines/languages/amethyst/builtins/arrays'
import { DICT_METHODS } from '../../engines/languages/amethyst/builtins/dicts'
import { installLibrary } from '../../engines/languages/amethyst/builtins/index'
import { FILE_METHODS } from '../../engines/languages/amethyst/builtins/input-output'
import * as regex from '../../engines/languages/amethyst/builtins/regex'
import { ROPE_METHODS, STRING_METHODS } from '../../engines/languages/amethyst/builtins/strings'
import { TEXT_METHODS } from '../../engines/languages/amethyst/builtins/text'
import { KEYWORDS } from '../../engines/languages/amethyst/parse/keywords'
import { tokenize as amethystTokens } from '../../engines/languages/amethyst/parse/lexer'
import type { Runtime as AmethystRuntime } from '../../engines/languages/amethyst/runtime'
import { MODULES as AWL_MODULES } from '../../engines/languages/awl/builtins/modules'
import { NATIVES, WAITING_NATIVES } from '../../engines/languages/awl/builtins/natives'
import { tokenize as awlTokens } from '../../engines/languages/awl/lexer'
import { RESERVED, tokenize as brainTokens } from '../../engines/languages/brain/parse/lexer'
import * as hashpipe from '../../engines/languages/hashpipe/builtins/index'
import { globalsOf } from '../../engines/languages/jaiva/builtins/globals'
import { LIBRARIES } from '../../engines/languages/jaiva/builtins/libraries'
import { tokenize as jaivaTokens } from '../../engines/languages/jaiva/lexer'
import { ACTIONS } from '../../engines/languages/monkeys/actions'
import { BUILTINS as PIPED_FUNCTIONS } from '../../engines/languages/piped/builtins'
import { tokenize as pipedTokens } from '../../engines/languages/piped/lexer'
import { PIPELINES } from '../../engines/languages/piped/pipelines'
import { exact } from '../../engines/languages/pragmash/builtins/core'
import { TABLES } from '../../engines/languages/pragmash/builtins/index'
import { BUILTINS as WAL_FUNCTIONS } from '../../engines/languages/wal/builtins/index'
import { isCommand } from '../../engines/tape/commands'
import { advanceTo, runText, startRun } from './runs'

type Lexer = (source: Source) => { kind: string }[]

const PRINTABLE = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index))
const SIGNS = [...'!%&*+-./:<=>?@^|~']

function sourceOf(id: string, files: RegExp): string {
  const folder = `engines/languages/${id}`
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => files.test(name) && !/(?:test|help|language)\.ts$/.test(name))
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
    .join('\n')
}

function matchesIn(id: string, files: RegExp, pattern = /[\p{L}_]+/gu): string[] {
  return [...new Set([...sourceOf(id, files).matchAll(pattern)].map((it) => it[1] ?? it[0]))]
}

function kindsOf(lexer: Lexer, text: string): string[] {
  try {
    return lexer(new Source('/probe', text)).map(({ kind }) => kind)
  } catch (error) {
    if (error instanceof ProgramError) return []
    throw error
  }
}

/** The runs of up to three signs that are one token. */
function symbolsOf(lexer: Lexer): string[] {
  const pairs = SIGNS.flatMap((a) => SIGNS.map((b) => a + b))
  const all = [...SIGNS, ...pairs, ...pairs.flatMap((a) => SIGNS.map((b) => a + b))]
  return all.filter((it) => kindsOf(lexer, `a ${it} b`)[1] === it)
}

async function those(
  words: string[],
  holds: (word: string) => Promise<boolean>,
): Promise<string[]> {
  const found: string[] = []
  for (const word of words) if (await holds(word)) found.push(word)
  return found
}

/** The words that some program treats otherwise than a word that means nothing. */
async function meaningful(
  id: string,
  words: string[],
  ...programs: ((word: string) => string)[]
): Promise<string[]> {
  const found: string[] = []
  for (const program of programs) {
    const outcome = async (word: string): Promise<string> => {
      const { stdout, stderr, error } = await runText(id, program(word), { maxSteps: 100 })
      return [stdout, stderr.replace(/.*warning/, ''), error?.message].join()
    }
    const plain = await outcome('zzz')
    const differs = async (word: string): Promise<boolean> =>
      (await outcome(word)) !== plain.replaceAll('zzz', word)
    found.push(...(await those(words, differs)))
  }
  return found
}

const QUOTED = /'([A-Za-z_]+)'/g

export const VOCABULARIES: Record<string, () => Promise<string[]>> = {
  abcr: async () => [...COMMANDS.keys()],
  monkeys: async () => [...ACTIONS],
  wal: async () => [...WAL_FUNCTIONS.keys()],
  brainfuck: () =>
    those(PRINTABLE, async (it) => {
      if (isCommand(it.charCodeAt(0))) return true
      return Boolean((await startRun('brainfuck', `${it}+`)).program.pauses?.length)
    }),

  async befunge() {
    const explained = async (command: string): Promise<string | undefined> =>
      (await advanceTo(await startRun('befunge', `12${command}`), 3)).machine.explain?.()
    return those(PRINTABLE, async (it) => !(await explained(it))?.includes('is not a command'))
  },

  async past() {
    const loads = (text: string): Promise<boolean> =>
      startRun('past', text).then(Boolean, () => false)
    const signs = PRINTABLE.filter((it) => /\W/.test(it))
    return [
      ...(await those(signs, async (it) => (await loads(`A${it}1;`)) || loads(`A+1${it}B+1;`))),
      ...matchesIn('past', /ast\.ts/, /indexOf\('([A-Z])'\)/g),
    ]
  },

  pipa: async () => matchesIn('pipa', /(?:parser|ast)\.ts/, /'(_\w*)'/g),

  async jaiva() {
    const host = { args: [], cwd: '/', *perform() {} } as unknown as Host
    const main = new Source('/main.jiv', '')
    const libraries = [...LIBRARIES.values()].flatMap((library) => {
      const loading = library({ host, sites: { main } } as Parameters<typeof library>[0]).next()
      const { old = [], recent = [], gained = [] } = loading.done ? loading.value : {}
      return [...old, ...recent, ...gained]
    })
    const isKeyword = (word: string): boolean =>
      [`${word} 1`, `<~ ${word}`, `colonize v ${word} x`].some((probe) => {
        const plain = kindsOf(jaivaTokens, probe.replace(new RegExp(`${word}(?= .$|$)`), 'zzz'))
        return kindsOf(jaivaTokens, probe).join() !== plain.join()
      })
    const words = [...matchesIn('jaiva', /(?:lexer|globals)\.ts/), 'zama zama']
    return [
      ...[...globalsOf(main, host, 2), ...libraries].map(([name]) => name),
      ...words.filter(isKeyword),
      ...symbolsOf(jaivaTokens),
      ...kindsOf(jaivaTokens, 'sif (a) ?> b').slice(0, 1),
      ...['<-', '<-|'].filter((it) => kindsOf(jaivaTokens, `maak a ${it} 1`).includes(it)),
    ]
  },

  awl: async () => [
    ...NATIVES.keys(),
    ...WAITING_NATIVES.keys(),
    ...[...AWL_MODULES.values()].flatMap(({ variables = [], globals }) => [
      ...variables.map(([name]) => name),
      ...globals.map(({ name }) => name),
    ]),
    ...matchesIn('awl', /lexer\.ts/).filter((it) => kindsOf(awlTokens, it)[0] !== 'name'),
    ...symbolsOf(awlTokens),
  ],

  async amethyst() {
    const runtime = {
      ...{ builtins: new Map(), modules: new Map(), host: { args: [] } },
      ...{ codec: { encode: String }, sites: { main: { path: '' } } },
    } as unknown as AmethystRuntime
    installLibrary(runtime)
    const methods = [
      ARRAY_METHODS,
      DICT_METHODS,
      FILE_METHODS,
      ROPE_METHODS,
      STRING_METHODS,
      TEXT_METHODS,
    ]
    const lexer: Lexer = (source) =>
      amethystTokens({ source, from: 0, to: source.text.length }).tokens
    return [
      ...KEYWORDS,
      ...runtime.builtins.keys(),
      ...[...runtime.modules].flatMap(([name, { members }]) => [
        name,
        ...(members as Map<string, unknown>).keys(),
      ]),
      ...[...methods, regex.REGEX_METHODS, regex.STRING_REGEX_METHODS].flatMap((it) => [
        ...it.keys(),
      ]),
      ...matchesIn('amethyst', /builtins\/members\.ts/, /(?<=case '|name === '|^ {2}')\w+/gm),
      ...symbolsOf(lexer),
    ]
  },

  brain: async () => [
    // Some words are reserved, and mean nothing.
    ...matchesIn('brain', /^parse\/(?!ast|lexer)/, QUOTED).filter((it) => RESERVED.has(it)),
    ...matchesIn('brain', /check\/calls\.ts/, /'(std\w+\.\w+|(?<=text [!=]== ')(?!read)\w+)'/g),
    ...(await meaningful(
      'brain',
      matchesIn('brain', /(?:types|items|lexer)\.ts/, /\b(?:u\d+|usize|bool)\b/g),
      (it) => `let a: ${it};`,
    )),
    ...symbolsOf(brainTokens),
  ],

  hashpipe: async () => [
    ...hashpipe.BUILTINS.keys(),
    ...[...hashpipe.MODULES.values()].flatMap((it) => Object.keys(it)),
  ],

  piped: async () => [
    ...PIPED_FUNCTIONS.keys(),
    ...PIPELINES.keys(),
    ...matchesIn('piped', /platform\.ts/, /'(host\w+)'/g),
    ...matchesIn('piped', /lexer\.ts/).filter((it) => kindsOf(pipedTokens, it)[0] !== 'name'),
  ],

  pipescript: async () => [
    ...(await meaningful(
      'pipescript',
      matchesIn('pipescript', /^commands\.ts/, /(\w+): \d/g),
      (it) => it,
    )),
    ...(await meaningful(
      'pipescript',
      matchesIn('pipescript', /^(?:parser|lexer|builtins)\.ts/, QUOTED),
      (it) => it,
      (it) => `log [new ${it}]`,
      (it) => `log [add ${it} 1]`,
    )),
  ],

  pragmash: async () => [
    ...[exact, ...TABLES].flatMap((it) => Object.keys(it)).flatMap((it) => it.split(' ')),
    ...(await meaningful(
      'pragmash',
      matchesIn('pragmash', /^parser\.ts/, QUOTED),
      (it) => it,
      (it) => `if ${it} a b {\nputs 1\n}`,
      (it) => `if a {\n} ${it} {\n}`,
      (it) => `try {\n} ${it} {\n}`,
    )),
    ...matchesIn('pragmash', /\.ts$/, /\b(?:ARGV|SCRIPT|DIR|VERSION)\b/g).map((it) => `$${it}`),
  ],

  vsyc: async () => [
    ...(
      await meaningful(
        'vsyc',
        [...matchesIn('vsyc', /^parser\.ts/, /\b[a-z]+\b/g), 'c', 'cc'],
        (it) => `@${it}`,
      )
    ).map((it) => `@${it}`),
    ...matchesIn('vsyc', /^commands\.ts/, /'(::\w+)'/g),
  ],
}
