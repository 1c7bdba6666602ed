import type { Host, Waiting } from '../../../core/host'
import { ProgramError } from '../../../core/errors'
import type { Source } from '../../../core/source'
import { joinedAll } from '../../../kit/library/vector'
import { waitFor } from '../../../kit/run/library-frames'
import { importOne } from '../imports'
import { wrapLong } from '../longs'
import { LIBRARY, RECENT_LIBRARY } from '../traits'
import { isInteger, isList, kindOf, print, real, type Kind, type Version } from '../values'
import { ARRAY_LITERAL } from './array-literal'
import { builtin, lenient, waiting, type Entry } from './define'
import { exportsOf, type Export } from './libraries'
import { linker } from './symbols'
import { typeName } from './types'

const KEYWORDS =
  'maak,nikhil,if,mara,aowa,yebo,kwenza,khutla,colonize,zama zama,chaai,cima,voetsek,nevermind,idk,tsea,tšea'
const LATER_KEYWORDS = 'with,however,true,false'
const NUMBER_TYPES: Partial<Record<Kind, string>> = {
  integer: 'integer',
  long: 'long',
  real: 'double',
}
const FREEZING = /^(constant|freeze|freezeAll|strict)$/i
const CLASSES: Record<Kind, string> = {
  integer: 'TNumberVar',
  long: 'TNumberVar',
  real: 'TNumberVar',
  string: 'TStringVar',
  boolean: 'TBooleanVar',
  array: 'TArrayVar',
  function: 'TFunction',
  idk: 'TUnknownVar',
}

function* readLine(host: Host): Waiting<string> {
  const line = yield* host.readLine()
  if (line === undefined) throw new ProgramError('the input has ended')
  return line
}

const GLOBALS: readonly Entry[] = [
  lenient('khuluma(msg, removeNewLn?)', (_args, { host, version }, [message, removeNewLine]) => {
    const endsLine = removeNewLine !== true
    const text = message === undefined ? '' : print(message, version === 7 && endsLine)
    host.write(version === 7 && message === null ? '\n' : endsLine ? `${text}\n` : text)
    return null
  }),
  waiting('mamela()', (_args, { host }) => readLine(host)),
  waiting('ask(message)', ({ values: [message] }, { host }) => {
    host.write(`${print(message)}\n`)
    return readLine(host)
  }),
  waiting('sleep(milliseconds)', (args, { host }) =>
    host.perform({ kind: 'sleep', milliseconds: args.count(0) }),
  ),
  builtin('clear()', (_args, { host }) => {
    host.write('\x1b[H\x1b[2J')
    return null
  }),
  lenient('flat(array1, array2)', ({ values }) => joinedAll(values.filter(isList))),
  builtin('getVarClass(var)', ({ values: [value] }) => CLASSES[kindOf(value)]),
  ARRAY_LITERAL,
  builtin('typeOf(input?)', typeName),
  builtin('neg(input)', (args) => {
    const [value] = args.values
    if (typeof value === 'bigint') return wrapLong(-value)
    return isInteger(value) ? -value | 0 : real(-args.number(0))
  }),
  builtin('scope(<-strings)', (args, { frame }) => {
    const words = args.values.map((_, index) => args.string(index))
    if (words.some((word) => FREEZING.test(word))) frame.freezes = true
    return null
  }),
]

const RECENT_GLOBALS: readonly Entry[] = [
  builtin('typeOfNumber(input?)', ({ values: [value] }) => NUMBER_TYPES[kindOf(value)] ?? null),
  builtin(
    'tseaf(path, symbol)',
    (args, runtime) => {
      const name = args.context?.names?.[1]
      const symbol = name && !runtime.scopes.find(name) ? name.text : args.string(1)
      return waitFor(importOne(args.string(0), symbol, runtime))
    },
    { takesNewName: true },
  ),
  linker('linker'),
  builtin('getCallerValue()', () => null),
]

export function globalsOf(program: Source, { args }: Host, version: Version): Export[] {
  const keywords = version === 7 ? `${KEYWORDS},${LATER_KEYWORDS}` : KEYWORDS
  const values: Entry[] = [
    ['version', `${version}.0.0`],
    ['reservedKeywords', keywords.split(',')],
    ['uargs', args],
    ['args', [program.path, ...args]],
  ]
  return [
    ...exportsOf([...GLOBALS, ...values], LIBRARY, version),
    ...exportsOf([...RECENT_GLOBALS, ['uArgs', args]], RECENT_LIBRARY, version),
  ]
}
