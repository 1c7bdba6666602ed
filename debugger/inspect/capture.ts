import type { Frame, Scope, Stride, Value, Variable } from '../../engines/core/contract'
import { ABSENT } from '../../engines/core/events'
import { clip } from '../../engines/kit/scopes/inspect'
import type { View } from '../../engines/core/views'
import { revised } from '../../engines/core/revision'
import { lineOf, type Span } from '../../engines/core/source'
import { withAnswer, type Asking } from './asking'
import { orMistake } from './expression/template'
import { captureField } from './field-window'
import { generatedAt } from './generated'
import { currentSpan, frameAt, isCoarse, locate, scopeKeys, sourceIndex } from './inspector'
import { partsOf } from './parts'
import {
  FRAME_WINDOW,
  PAGE_SIZE,
  pathKey,
  WATCH_SCOPE,
  type FrameInfo,
  type Location,
  type Picture,
  type PictureHeading,
  type Range,
  type RemarkInfo,
  type ScopeInfo,
  type TapePicture,
  type ValuePath,
  type VariableInfo,
  type ViewPicture,
  type WatchResult,
} from '../protocol/picture'
import type { Interest, Result } from '../protocol/requests'
import type { Run } from '../run/run'

/** Decides how much of the state goes into a picture. */
export interface Viewport {
  /** The window on the call stack. */
  firstFrame: number
  frameCount: number
  /** The frame in which watches are evaluated. */
  frame: number
  watches: string[]
  tapeWindow(head: number, extent: TapePicture['extent']): TapePicture['extent']
  /** How many of a frame's nearest scopes to include beside its outermost; 0 for none at all. */
  scopesOf(frame: number): number
  pageSize: number
  hasDiagram?: boolean
  /** Without it, the window on a large field has only its first marks. */
  hasAllMarks?: boolean
  /** The size of the step that is explained; by default the small one. */
  stride?: Stride
  /** At full speed there is no time for watches in the language's own syntax. */
  isRunning?: boolean
  /** The first child to include, or undefined to leave the value closed. */
  pageOf(path: ValuePath): number | undefined
}

const TAPE_REACH = 64
const TEXT_LENGTH = 80
const ANSWER_DEPTH = 8
const ANSWER_CONTAINERS = 200

/** What a front end sees before it asks for more. */
export const NO_INTEREST: Interest = { frame: 0, firstFrame: 0, expanded: [], watches: [] }

export function viewportOf(interest: Interest): Viewport {
  const { frame, firstFrame, expanded, watches, hasDiagram } = interest
  const pages = new Map(expanded)
  return {
    firstFrame,
    frameCount: FRAME_WINDOW,
    frame,
    watches,
    tapeWindow: (head) => ({ first: head - TAPE_REACH, last: head + TAPE_REACH }),
    scopesOf: (index) => (index === frame ? Infinity : 0),
    pageSize: PAGE_SIZE,
    hasDiagram,
    hasAllMarks: true,
    pageOf: (path) => (pages.size === 0 ? undefined : pages.get(pathKey(path))),
  }
}

/** `hits` gives the count of the breakpoint here, if there is one that counts. */
export function capture(
  run: Run,
  viewport: Viewport,
  hits: Picture['hits'] = [],
  hitsHere?: number,
): Picture {
  const { machine, program } = run
  const heading = captureHeading(run, viewport.stride)
  const { location, depth } = heading
  const span = currentSpan(run)
  const first = Math.min(viewport.firstFrame, depth - 1)
  const frames: FrameInfo[] = []
  for (let index = first; index < Math.min(depth, first + viewport.frameCount); index++) {
    const frame = frameAt(run, index)
    frames.push({
      index,
      id: frame.id,
      began: frame.began,
      name: frame.name,
      detail: frame.detail,
      location: index === 0 ? location : frame.span && locate(program.sites, frame.span),
      scopes: captureScopes(frame, viewport.scopesOf(index), viewport),
    })
  }
  return {
    ...heading,
    step: run.step,
    point: run.point,
    text: span && excerptAt(span),
    frames,
    views: (machine.views?.() ?? []).map((view) => captureView(view, viewport)),
    watches: viewport.watches.map((watch) =>
      captureWatch(run, watch, viewport, {
        manner: viewport.isRunning ? 'running' : 'watch',
        hits: hitsHere,
      }),
    ),
    hits,
  }
}

/** The part of a picture that is the same through any viewport. */
export function captureHeading(run: Run, stride: Stride | undefined): PictureHeading {
  const { machine, program, host } = run
  const span = currentSpan(run)
  // A site may lie beyond the text, as a cell of a playfield can.
  const place = span && run.halt.kind === 'step' ? program.sites.place(run.clock.site) : undefined
  const location = span && Object.assign(locate(program.sites, span), place)
  return {
    location,
    generated: generatedAt(program, run.clock.site, !span),
    coarse: isCoarse(run),
    depth: machine.depth(),
    explanation: machine.explain?.(stride),
    remarks: (machine.remarks?.() ?? [])
      .map(({ span, text, tone }): RemarkInfo => ({
        source: sourceIndex(program.sites, span.source),
        line: lineOf(revised(span)),
        text,
        tone,
      }))
      .concat(resultRemark(run, location)),
    output: host.offsets.output,
    input: host.offsets.input,
    unechoed: host.offsets.unechoed,
  }
}

/** What the call that has just returned gave, to stand right after it. */
function resultRemark(run: Run, call: Location | undefined): RemarkInfo[] {
  const { halt } = run
  if (halt.kind !== 'returned' || !call) return []
  const text = halt.value === ABSENT ? 'returned' : `→ ${clip(run.inspect(halt.value).text, 40)}`
  return [{ source: call.source, line: call.line, offset: call.to, text, tone: 'changed' }]
}

/** The start of a range of a text, on one line. */
export function excerptOf(text: string, { from, to }: Range): string {
  return clip(text.slice(from, Math.min(to, from + 2 * TEXT_LENGTH)), TEXT_LENGTH)
}

export function excerptAt(span: Span): string {
  const now = revised(span)
  return excerptOf(now.source.text, now)
}

export function captureScopes(
  frame: Frame,
  nearest: number,
  viewport: Viewport,
): ScopeInfo[] | undefined {
  if (nearest === 0) return undefined
  const scopes = frame
    .scopes()
    .filter((_, index, all) => index < nearest || index === all.length - 1)
  const keys = scopeKeys(scopes)
  return scopes.map((scope, index) => {
    const key = keys[index]
    const { size, start, variables: page } = pageOfScope(scope, viewport.pageOf([key]) ?? 0)
    const variables = page.map((it) => captureVariable(it, viewport, [key]))
    return { name: scope.name, key, folded: scope.folded, size, start, variables }
  })
}

function pageOfScope(
  scope: Scope,
  start: number,
): { size: number; start: number; variables: Variable[] } {
  const all = scope.page ? [] : scope.variables()
  const { size, variables } = scope.page?.(start, PAGE_SIZE) ?? {
    size: all.length,
    variables: all.slice(start, start + PAGE_SIZE),
  }
  return pageStart(start, size) === start
    ? { size, start, variables }
    : pageOfScope(scope, pageStart(start, size))
}

export function captureVariable(
  variable: Variable,
  viewport: Viewport,
  parent: ValuePath,
): VariableInfo {
  const { name, value, binding, shadowed, note, doc } = variable
  const info: VariableInfo = { name, type: value.type, text: value.text }
  if (binding !== undefined) info.binding = binding
  if (value.id !== undefined) info.id = value.id
  if (shadowed) info.shadowed = true
  if (note) info.note = note
  if (doc) info.doc = doc
  const { size, children } = partsOf(value)
  if (!size) return info
  info.size = size
  const path = [...parent, name]
  const page = viewport.pageOf(path)
  if (page === undefined) return info
  info.start = pageStart(page, size)
  info.children = children(info.start, viewport.pageSize).map((it) =>
    captureVariable(it, viewport, path),
  )
  return info
}

/** A value may have shrunk since its page was chosen. */
function pageStart(wanted: number, size: number): number {
  return wanted < size ? wanted : Math.max(0, size - PAGE_SIZE)
}

export function captureWatch(
  run: Run,
  text: string,
  viewport: Viewport,
  asking: Omit<Asking, 'frame'> = { manner: 'request' },
): WatchResult {
  const look = (value: Value): WatchResult => ({
    value: captureVariable({ name: text, value }, viewport, [WATCH_SCOPE]),
  })
  return orMistake<WatchResult>(
    () => withAnswer(run, text, { ...asking, frame: viewport.frame }, look),
    (error) => ({ error }),
  )
}

/** The run moves on, so an answer in the console must bring all the parts that it will ever show. */
export function captureAnswer(run: Run, text: string, viewport: Viewport): Result<'ask'> {
  let [printed, opened] = ['', 0]
  const pageOf = ({ length }: ValuePath): number | undefined =>
    length <= ANSWER_DEPTH && opened++ < ANSWER_CONTAINERS ? 0 : undefined
  const print = (text: string): void => void (printed = text)
  return {
    ...captureWatch(run, text, { ...viewport, pageOf }, { manner: 'console', print }),
    printed,
  }
}

export function captureView(view: View, viewport: Viewport): ViewPicture {
  if (view.kind === 'field') return captureField(view, viewport.hasAllMarks)
  if (view.kind !== 'tape') return view
  const { kind, title, head, bits, length } = view
  const extent = view.extent()
  const { first, last } = viewport.tapeWindow(head, extent)
  const cells: number[] = []
  for (let index = first; index <= last; index++) cells.push(view.cell(index))
  return { kind, title, head, bits, length, extent, first, cells, labels: view.labels?.() ?? [] }
}
