import { dynamicEngine } from '../../kit/run/dynamic-engine'
import { compileTopLevel } from './compile-statement'
import { jaivaConsole } from './console'
import { compileProgram, conclude } from './program'
import { normalForm, parse, parseAhead, tokensOf } from './read'
import { Runtime } from './runtime'
import { print } from './values'

export const engine = dynamicEngine({
  tokenize: tokensOf,
  parse: parseAhead,
  parseEntry: (source, { oldNames }: Runtime) => parse(source, 'entry', oldNames.words),
  normalForm,
  newRuntime: (sites, host, clock, { version }) =>
    new Runtime(sites, host, clock, version === 7 ? 7 : 2, compileTopLevel),
  compile: compileTopLevel,
  compileProgram,
  conclude,
  echo: (value) => (value === null ? undefined : print(value)),
  console: jaivaConsole,
})
