import type { Host, Waiting } from '../../../core/host'
import { ProgramError } from '../../../core/errors'
import type { Source } from '../../../core/source'
import { joinedAll } from '../../../kit/library/vector'
import { isInteger, isList, kindOf, print, real, type Kind } from '../values'
import { builtin, lenient, waiting, type Entry } from './define'
import { typeName } from './types'

const KEYWORDS =
  'maak,nikhil,if,mara,aowa,yebo,kwenza,khutla,colonize,zama zama,chaai,cima,voetsek,nevermind,idk,tsea,tšea'
const FREEZING = /^(constant|freeze|freezeAll|strict)$/i
const CLASSES: Record<Kind, string> = {
  integer: 'TNumberVar',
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
  lenient('khuluma(msg, removeNewLn?)', (_args, { host }, [message, removeNewLine]) => {
    host.write((message === undefined ? '' : print(message)) + (removeNewLine === true ? '' : '\n'))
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
  builtin('arrLit(<-elements)', ({ values }) => values),
  builtin('typeOf(input?)', typeName),
  builtin('neg(input)', (args) =>
    isInteger(args.values[0]) ? -args.number(0) | 0 : real(-args.number(0)),
  ),
  builtin('scope(<-strings)', (args, { frame }) => {
    const words = args.values.map((_, index) => args.string(index))
    if (words.some((word) => FREEZING.test(word))) frame.freezes = true
    return null
  }),
  ['version', '2.0.0'],
  ['reservedKeywords', KEYWORDS.split(',')],
]

export function globalsOf(program: Source, { args }: Host): Entry[] {
  return [...GLOBALS, ['uargs', args], ['args', [program.path, ...args]]]
}
