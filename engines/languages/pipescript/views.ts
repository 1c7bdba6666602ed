// Pictures of the line that the innermost call is in, made from what its stages got and gave.
import { clip } from '../../kit/scopes/inspect'
import { textOf, type Span } from '../../core/source'
import { VIEW_ITEMS, type PipelineView, type Stage } from '../../core/views'
import { revised } from '../../core/revision'
import { readAll, type CompiledStage } from './compile-expression'
import { inspect } from './inspect'
import type { Frame } from './runtime'
import type { Value } from './values'

const SHOWN_ARGUMENTS = 8
const STAGE_LENGTH = 48

/** The stages of the frame's line, and the one about to run, if the line has begun. */
function positionOf({ site, runtime }: Frame): { line: CompiledStage[]; active?: CompiledStage } {
  const line = runtime.scripts.stagesAt[site] ?? []
  return { line, active: line.length === 1 ? line[0] : line.find((it) => it.site === site) }
}

/** The line's own pipeline, and below it the block that is running, if one is. */
export function pipelineViews(frame: Frame): PipelineView[] {
  const { line, active } = positionOf(frame)
  const next = active ?? line.at(0)
  const view = (title: string, member: CompiledStage | undefined): PipelineView => {
    const chain = line.filter(({ pipeline }) => pipeline === member?.pipeline)
    const at = active ? chain.indexOf(active) : 0
    const start = Math.max(0, Math.min(at - VIEW_ITEMS / 2, chain.length - VIEW_ITEMS))
    const shown = chain.slice(start, start + VIEW_ITEMS)
    const stages = shown.map((it) =>
      !active && it === next ? describeFirst(it, frame) : describeStage(it, active, frame),
    )
    return { kind: 'pipeline', title, flow: 'left', stages }
  }
  const outermost = line.at(-1)
  if (next?.pipeline === outermost?.pipeline) return [view('Pipeline', outermost)]
  return [view('Pipeline', outermost), view('Block', next)]
}

/** Before a line begins, its first stage waits for no other, so its arguments are known. */
function describeFirst({ stage, operands }: CompiledStage, frame: Frame): Stage {
  const args = showAll(readAll(operands, frame))
  return { text: excerpt(stage.span), state: 'pending', args, note: 'runs first' }
}

function describeStage(it: CompiledStage, active: CompiledStage | undefined, frame: Frame): Stage {
  const text = excerpt(it.stage.span)
  if (!active || it.index > active.index) return { text, state: 'pending' }
  if (it === active) {
    const args = showAll(readAll(it.operands, frame))
    return { text, state: frame.isInStage ? 'failed' : 'active', args }
  }
  const result = inspect(frame.results[it.index]).text
  return { text, state: 'done', args: showAll(frame.args[it.index]), result }
}

function showAll(values: Value[]): string[] {
  const shown = values.slice(0, SHOWN_ARGUMENTS).map((value) => inspect(value).text)
  return values.length > shown.length ? [...shown, '…'] : shown
}

function excerpt(span: Span): string {
  return clip(textOf(revised(span)), STAGE_LENGTH)
}
