import type { Engine, Machine, Options, Primitive } from '../../core/contract'
import type { Host, Waiting } from '../../core/host'
import type { Clock } from '../../core/clock'
import type { Cell, Traits } from '../scopes/dynamic-scope'
import type { DynamicFrame, DynamicStack } from '../scopes/dynamic-stack'
import { setWithin } from '../scopes/setting'
import { endsUnfinished, ProgramError } from '../../core/errors'
import type { Routine } from './routine'
import { Sites } from '../../core/sites'
import type { Source } from '../../core/source'
import type { Token } from '../syntax/tokens'
import { drivenMachine, type DrivenRuntime } from './driven-machine'

interface DynamicRuntime<
  V,
  T extends Traits,
  F extends DynamicFrame<V, T>,
> extends DrivenRuntime<F> {
  readonly stack: DynamicStack<V, T, F>
}

/** The stages of a language whose runtime `R` has a `DynamicStack`. */
interface DynamicLanguage<Tree, R, V, T extends Traits, F extends DynamicFrame<V, T>> {
  tokenize(source: Source): Token[]
  parse(source: Source): Tree
  /** For a prompt, if it is more lenient than a file. */
  parseEntry?(source: Source, runtime: R): Tree
  /** If it is not the tree; see `Engine.normalForm`. */
  normalForm?(source: Source): unknown
  newRuntime(sites: Sites, host: Host, clock: Clock, options: Options): R & DynamicRuntime<V, T, F>
  compile(tree: Tree, runtime: R): Routine<F, V>
  /** For the main file and for an entry at a prompt, if they need more than `compile`. */
  compileProgram?(tree: Tree, source: Source, runtime: R): Routine<F, V>
  /** Runs when one of those has ended or failed. It takes no step, and may add to the error's message. */
  conclude?(runtime: R, error?: ProgramError): Waiting<void>
  /** What a prompt shows for the result of an entry. */
  echo(value: V): string | undefined
  console: DynamicConsole<Tree, R, V, T, F>
}

/** What a user needs in order to ask and to change a paused run. */
export interface DynamicConsole<Tree, R, V, T, F> {
  /** Gives a tree for which `compile` makes a routine that gives the expression's value; see `Machine.expression`. */
  parse(source: Source, isValue: boolean, runtime: R): Tree
  /** Pushes a frame for that routine. */
  open(runtime: R, routine: Routine<F, V>): F
  /** Throws if the variable may not be assigned that value. */
  assign(cell: Cell<V, T>, value: V, name: string): void
  /** See `Assignment`. */
  store(container: V, key: string, value: V): V
  adopt(value: Primitive | V[], runtime: R): V
}

/** Parses once and compiles for each machine, since compiled code holds that machine's names. */
export function dynamicEngine<Tree, R, V, T extends Traits, F extends DynamicFrame<V, T>>(
  language: DynamicLanguage<Tree, R, V, T, F>,
): Engine {
  const {
    tokenize,
    parse,
    parseEntry = parse,
    normalForm = parse,
    newRuntime,
    compile,
    compileProgram = (tree, _source, runtime) => compile(tree, runtime),
    conclude,
    echo,
  } = language

  function* runToEnd(runtime: R & DynamicRuntime<V, T, F>): Waiting<V> {
    let result: V
    try {
      result = (yield* runtime.driver.run()) as V
    } catch (error) {
      if (conclude && error instanceof ProgramError) yield* conclude(runtime, error)
      throw error
    }
    if (conclude) yield* conclude(runtime)
    return result
  }

  return {
    tokens: tokenize,
    syntaxTree: parse,
    normalForm: (source) => normalForm(source),
    load(source, options) {
      const tree = parse(source)
      const sites = new Sites(source)
      return {
        sites,
        start(host, clock) {
          const runtime = newRuntime(sites, host, clock, options)
          const { stack, driver } = runtime
          driver.begin(compileProgram(tree, source, runtime))
          return drivenMachine(runtime, {
            *run() {
              yield* runToEnd(runtime)
              return 0
            },
            frame: (index) => stack.frame(index),
            reader: (name) => stack.reader(name),
            inspect: stack.inspect,
            ...consoleOf(language, runtime),
          })
        },
      }
    },
    repl(sites, host, clock, options = {}) {
      const runtime = newRuntime(sites, host, clock, options)
      const { driver, stack } = runtime
      return {
        isUnfinished: (text) => endsUnfinished(text, (source) => parseEntry(source, runtime)),
        *enter(source) {
          driver.begin(compileProgram(parseEntry(source, runtime), source, runtime))
          stack.scopes.leaveTo(stack.scopes.globals)
          return echo(yield* runToEnd(runtime))
        },
      }
    },
  }
}

function consoleOf<Tree, R, V, T extends Traits, F extends DynamicFrame<V, T>>(
  { compile, console }: DynamicLanguage<Tree, R, V, T, F>,
  runtime: R & DynamicRuntime<V, T, F>,
): Pick<Machine, 'expression' | 'set' | 'adopt'> {
  const { stack, driver } = runtime
  return {
    expression(source, isValue) {
      const tree = console.parse(source, isValue, runtime)
      return {
        run(index) {
          const level = stack.levelOf(index)
          const frame = console.open(runtime, compile(tree, runtime))
          stack.scopes.enterUnder(level, 'expression')
          return driver.runAside(frame)
        },
      }
    },
    set: setWithin<V>({
      store: console.store,
      assign(index, variable, value) {
        const cell = stack.cellOf(index, variable)
        if (!cell) throw new ProgramError(`'${variable.name}' is built in`)
        console.assign(cell, value, variable.name)
      },
    }),
    adopt: (value) => console.adopt(value as Primitive | V[], runtime),
  }
}
