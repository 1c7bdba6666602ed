import { calling, constant, map, operate, plain, reported } from '../../kit/run/code'
import { intern } from '../../kit/library/intern'
import { events } from '../../core/events'
import type { Sites } from '../../core/sites'
import { cover, textOf, type Span } from '../../core/source'
import { observe } from '../../core/revision'
import { appended, isText, type Text } from '../../kit/library/rope'
import { INPUT } from './ast'
import type { AliasDefinition, Expression, Lambda, Pipeline, Script, Stage, Variable } from './ast'
import { chain, compilePath, listCode, tableCode } from './compile-path'
import { layOut } from './compile-pipeline'
import { CompiledPipeline, type Argument, type CompiledStage } from './flow'
import { LineVisits } from './line-visits'
import { applyOperator } from './operators'
import type { Body, Expr, Frame } from './runtime'
import { Closure, isNothing, text, type Datum } from './values'

export class Compiler {
  private readonly visits: LineVisits

  constructor(readonly sites: Sites) {
    this.visits = new LineVisits(sites)
  }

  /** One that `isNamed` is called from elsewhere. Any other is a part of the line that it starts on. */
  script(script: Script, isNamed = false): Body {
    const pipelines = this.visits.within(isNamed, () => script.map((it) => this.pipeline(it)))
    return layOut(pipelines, this.sites)
  }

  expression(node: Expression): Expr {
    switch (node.kind) {
      case 'constant':
        return constant(typeof node.value === 'string' ? intern(node.value) : node.value)
      case 'variable':
        return plain(this.reader(node), node.span)
      case 'template':
        return this.template(node.parts, node.span)
      case 'lambda':
        return this.lambda(node)
      case 'sub-pipe':
        return nested('sub-pipe', this.script(node.body), node.span)
      case 'list':
        return listCode(
          node.items.map((item) => this.item('list item', item)),
          node.span,
        )
      case 'object':
        return tableCode(
          node.entries.map(({ key, value }) => [this.expression(key), this.item('field', value)]),
          node.span,
        )
      case 'infix': {
        const left = this.expression(node.left)
        return operate(node.operator, left, this.expression(node.right), applyOperator, node.span)
      }
    }
  }

  private pipeline({ targets, stages }: Pipeline): CompiledPipeline {
    const isStored = targets.length > 0 && stages.length === 1
    const compiled = stages.map((stage, index) => this.stage(stage, index, isStored))
    return new CompiledPipeline(targets.map(intern), compiled)
  }

  private stage(stage: Stage, index: number, isStored: boolean): CompiledStage {
    const { pipe, body, span } = stage
    const site = this.sites.of(highlightOf(stage))
    const lateEntry = this.visits.add(site, pipe, index)
    const head =
      body.kind === 'alias'
        ? this.alias(body)
        : body.kind === 'command'
          ? this.expression(body.head)
          : this.operand(body, isStored)
    const command = body.kind === 'command' ? body : undefined
    const isDef = command && head.known?.value === 'def'
    const args = command?.args.map((arg): Argument => ({
      code: this.operand(arg, isDef),
      isForeseen: ['constant', 'variable', 'lambda'].includes(arg.kind),
    }))
    const path = stage.path && compilePath(stage.path, this)
    return { pipe, head, args, call: command?.span, path, site, lateEntry, span }
  }

  private operand(node: Expression, isNamed = false): Expr {
    return node.kind === 'lambda' ? this.lambda(node, isNamed) : this.expression(node)
  }

  private alias({ name, pipeline }: AliasDefinition): Expr {
    const body = this.script([pipeline], true)
    return plain(({ runtime }) =>
      runtime.ids.give(runtime.commands.defineAlias(name, body, observe(pipeline.span, textOf))),
    )
  }

  /** An item of a list or object literal. One that calls nothing is no step of its own. */
  private item(title: string, pipeline: Pipeline): Expr {
    const [{ pipe, body, path }] = pipeline.stages
    const isLone = pipeline.stages.length === 1 && pipeline.targets.length === 0 && !pipe
    if (!isLone || body.kind === 'command' || body.kind === 'alias') {
      return nested(title, this.script([pipeline]), pipeline.span)
    }
    const value = this.expression(body)
    return path ? chain([value, compilePath(path, this)]) : value
  }

  private reader({ name, span }: Variable): (frame: Frame) => Datum {
    if (name === INPUT) return (frame) => reported(span, frame.current)
    const interned = intern(name)
    return ({ scope }) => {
      const value = scope.get(interned)
      if (events.values) scope.reportRead(span, interned, value)
      return value
    }
  }

  private template(parts: readonly (string | Variable)[], span: Span): Expr {
    const readers = parts.map((part) => (typeof part === 'string' ? () => part : this.reader(part)))
    if (readers.length === 1) {
      return map(plain(readers[0]), (value) => (isNothing(value) ? '' : text(value)), span)
    }
    const append = (whole: Text, part: Datum): Text =>
      whole === '' && isText(part) ? part : appended(whole, text(part))
    const join = (frame: Frame): Text =>
      readers.reduce<Text>((whole, read) => append(whole, read(frame)), '')
    return plain((frame) => reported(span, join(frame)), span)
  }

  private lambda({ parameters, body, span }: Lambda, isNamed = false): Expr {
    const names = parameters.map((name) => intern(name))
    const lambda = { names, body: this.script(body, isNamed), span }
    return plain(({ scope }) => new Closure(lambda, scope))
  }
}

function nested(title: string, body: Body, span: Span): Expr {
  return calling(
    ({ runtime, scope, current }) => runtime.open(title, body, scope, current),
    undefined,
    span,
  )
}

/** A stage that holds a function of several lines is highlighted up to that function's bar. */
function highlightOf({ body, span }: Stage): Span {
  const parts = body.kind === 'command' ? [body.head, ...body.args] : [body]
  const block = parts.find((part) => part.kind === 'lambda' && spansLines(part.span))
  return block?.kind === 'lambda' ? cover(span, block.header) : span
}

function spansLines({ source, from, to }: Span): boolean {
  return source.lineAt(from) !== source.lineAt(to - 1)
}
