import { Handles } from '@vscode/debugadapter'
import type { DebugProtocol } from '@vscode/debugprotocol'
import { accessFor, expressionFor } from '../../debugger/protocol/names'
import { withAnswer, type Asking } from '../../debugger/inspect/asking'
import { orMistake } from '../../debugger/inspect/expression/template'
import { frameAt, scopeKeys, targetOf } from '../../debugger/inspect/inspector'
import { watchTarget } from '../../debugger/inspect/places'
import { PAGE_SIZE } from '../../debugger/protocol/picture'
import type { Target } from '../../debugger/protocol/requests'
import { partsOf } from '../../debugger/inspect/parts'
import type { Run } from '../../debugger/run/run'
import { tapeOf, viewVariables } from '../../debugger/inspect/view-variables'
import type { Value, Variable } from '../../engines/core/contract'
import { formatCount } from '../../engines/core/limits'
import { addressOf } from './memory'
import type { Arguments } from './requests'
import { frameIndex } from './stack'

/** For a client that asks for all children at once. */
const MOST_CHILDREN = 10_000
/** Stands for a child that setting its parent has taken away. */
const GONE: Value = { type: '', text: '' }

/** By the `context` of an `evaluate`. */
const MANNERS = new Map<string | undefined, Asking['manner']>([
  ['repl', 'prompt'],
  ['watch', 'watch'],
])

/** Finds something afresh at each request: it may have been set since, or exist only while it is asked. */
type Finder<Found> = <T>(run: Run, look: (found: Found) => T) => T

interface Children {
  size: number
  children(start: number, count: number): Variable[]
}

/** A scope, or a value with children. */
interface Container {
  frame: number
  isIndexed: boolean
  open: Finder<Children>
  /** What to watch in order to follow the child that is shown by this name, if anything can. */
  target(name: string): Reach | undefined
}

/** The expression of a hidden variable means another one, unless it comes with its binding. */
type Reach = Target & { isHidden?: boolean }

type Contents = Pick<
  DebugProtocol.Variable,
  'type' | 'variablesReference' | 'indexedVariables' | 'namedVariables'
>

/** Hands out references to scopes and values. They hold until the program next moves. */
export class Variables {
  private readonly handles = new Handles<Container>()

  reset(): void {
    this.handles.reset()
  }

  /** The frame's own scopes, then one for each of the machine's views. */
  scopes(run: Run, frameId: number): DebugProtocol.Scope[] {
    const frame = frameIndex(run, frameId)
    const scopes = frameAt(run, frame).scopes()
    const keys = scopeKeys(scopes)
    const own = scopes.map((scope, i) => ({
      name: scope.name,
      expensive: scope.folded ?? false,
      presentationHint: i === 0 ? 'locals' : undefined,
      variablesReference: this.scope(
        run,
        frame,
        (now) => frameAt(now, frame).scopes().at(i)?.variables() ?? [],
        targetOf(run, frame, [keys[i], '']).height,
      ),
    }))
    const views = (run.machine.views?.() ?? []).map((view, i) => ({
      name: view.title,
      expensive: false,
      presentationHint: view.kind === 'registers' ? 'registers' : undefined,
      variablesReference: this.scope(run, frame, ({ machine }) =>
        (machine.views?.() ?? []).slice(i, i + 1).flatMap(viewVariables),
      ),
    }))
    return [...own, ...views]
  }

  variables(run: Run, args: Arguments<'variables'>): DebugProtocol.Variable[] {
    const { filter, start } = args
    const container = this.container(args.variablesReference)
    if (filter && (filter === 'indexed') !== container.isIndexed) return []
    return container.open(run, ({ size, children }) => {
      const wanted = Math.max(0, Math.min(args.count || Infinity, size - start))
      const shown = children(start, Math.min(wanted, MOST_CHILDREN)).map((variable, i) =>
        this.variable(run, container, variable, start + i),
      )
      if (wanted <= MOST_CHILDREN) return shown
      const value = `${formatCount(wanted - MOST_CHILDREN)} more`
      return [...shown, { name: '…', value, variablesReference: 0 }]
    })
  }

  /** The child that is shown by this name. */
  child(run: Run, reference: number, name: string): DebugProtocol.Variable {
    const container = this.container(reference)
    return container.open(run, ({ size, children }) => {
      // An item is found by its number, which on a tape may start below 0.
      const guess = Math.max(0, Number(name) - Number(children(0, 1).at(0)?.name)) || 0
      const isNamed = (it: Variable): boolean => shownName(it) === name
      const index = children(guess, 1).some(isNamed) ? guess : children(0, size).findIndex(isNamed)
      const [variable] = index < 0 ? [{ name, value: GONE }] : children(index, 1)
      return this.variable(run, container, variable, index)
    })
  }

  evaluate(
    run: Run,
    { expression, frameId, context }: Arguments<'evaluate'>,
    print?: Asking['print'],
  ): DebugProtocol.EvaluateResponse['body'] {
    const frame = frameIndex(run, frameId)
    const asking = { manner: MANNERS.get(context) ?? 'request', frame }
    const find: Finder<Value> = (now, look) => withAnswer(now, expression, asking, look)
    return withAnswer(run, expression, { ...asking, print }, (value, syntax) => {
      const target = syntax === 'common' ? { expression: expression.trim() } : undefined
      const memoryReference = memoryOf(run, value, target)
      return { result: value.text, memoryReference, ...this.contents(value, frame, find, target) }
    })
  }

  /** Of the child that is shown by this name. */
  placeOf(reference: number, name: string): { target: Target; frame: number } {
    const { frame, target: targetOf } = this.container(reference)
    const target = targetOf(name)
    if (!target) throw new Error(`'${name}' is not a variable, or a part of one`)
    return { target, frame }
  }

  /** For a child of a container, or else for an expression. */
  target(run: Run, args: Arguments<'dataBreakpointInfo'>): Target | undefined {
    const { variablesReference, name, frameId } = args
    if (variablesReference) return this.container(variablesReference).target(name)
    const frame = frameIndex(run, frameId)
    const height = frameId ? run.machine.depth() - frame : undefined
    return orMistake<Target | undefined>(
      () => ({ ...watchTarget(run, frame, [name]), height }),
      () => undefined,
    )
  }

  private container(reference: number): Container {
    const container: Container | undefined = this.handles.get(reference)
    if (!container) throw new Error(`the reference ${reference} is not from this stop`)
    return container
  }

  private variable(
    run: Run,
    container: Container,
    variable: Variable,
    index: number,
  ): DebugProtocol.Variable {
    const { value, shadowed, note } = variable
    const name = shownName(variable)
    const target = container.target(name)
    const remarks = [note, shadowed && 'shadowed'].filter(Boolean).join(', ')
    const find: Finder<Value> = (now, look) =>
      container.open(now, ({ children }) => look(children(index, 1).at(0)?.value ?? GONE))
    return {
      name,
      value: value.text,
      evaluateName: target?.isHidden ? undefined : target?.expression,
      memoryReference: memoryOf(run, value, target),
      ...this.contents(value, container.frame, find, target),
      type: remarks ? `${value.type} (${remarks})` : value.type,
    }
  }

  private scope(run: Run, frame: number, list: (run: Run) => Variable[], height?: number): number {
    const named = new Map(list(run).map((it) => [shownName(it), it]))
    return this.handles.create({
      frame,
      isIndexed: false,
      open(now, look) {
        const variables = list(now)
        return look({
          size: variables.length,
          children: (start, count) => variables.slice(start, start + count),
        })
      },
      target(shown) {
        const variable = named.get(shown)
        if (!variable || (variable.shadowed && variable.binding === undefined)) return undefined
        const { name, binding, shadowed } = variable
        return { expression: expressionFor([name]), height, binding, isHidden: shadowed }
      },
    })
  }

  private contents(value: Value, frame: number, find: Finder<Value>, parent?: Reach): Contents {
    const { type } = value
    const { size, children } = partsOf(value)
    if (!size) return { type, variablesReference: 0 }
    // Clients page only what is indexed.
    const isIndexed = size > PAGE_SIZE || /^-?\d+$/.test(children(0, 1)[0]?.name ?? '')
    const variablesReference = this.handles.create({
      frame,
      isIndexed,
      open: (run, look) => find(run, (found) => look(partsOf(found))),
      target: (name) => parent && { ...parent, expression: parent.expression + accessFor(name) },
    })
    return { type, variablesReference, [isIndexed ? 'indexedVariables' : 'namedVariables']: size }
  }
}

function shownName({ name, shadowed }: Variable): string {
  return shadowed ? `${name} (shadowed)` : name
}

function memoryOf({ machine }: Run, value: Value, target?: Target): string | undefined {
  const tape = (value.type === 'tape' || value.type === 'cell') && tapeOf(machine)
  if (!tape) return undefined
  if (value.type === 'tape') return addressOf(tape, 0)
  if (target?.expression === 'cell') return addressOf(tape, tape.head)
  const index = /^tape\[(-?\d+)\]$/.exec(target?.expression ?? '')?.[1]
  return index && addressOf(tape, Number(index))
}
