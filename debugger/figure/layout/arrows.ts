// Finds a way for each arrow. Those that cannot go straight take a lane above their target.
import { slotKey } from '../../protocol/diagram'
import { LINK_GAP } from './arrange'
import type { Page, Placed } from './placement'
import { HEADER, type Cell, type Point, type Rect, type Shape } from './shapes'

export interface Arrow {
  key: string
  /** The keys of its slot and its boxes. */
  slot: string
  from: string
  to: string
  start: Point
  path: string
  /** Its tip, and the way that it points in degrees. */
  head: Point & { angle: number }
}

const LANE_HEIGHT = 13
const LANE_STEP = 5
const LANES = 4
/** A lane rises over the boxes in its way, but further than this it had better pass behind them. */
const MOST_DESCENT = 160
const CORNER = 6
const CLEARANCE = 10
/** Every path has as many curves, since only then can a browser turn one into another. */
const CURVES = 9

type Body = Rect & Pick<Shape, 'caption'>
type Curve = [Point, Point, Point]

export function arrowsOf({ frames, objects, left }: Page): Arrow[] {
  const bodies = new Map(
    objects.map((it) => [it.box.key, { ...bodyOf(it), caption: it.shape.caption }]),
  )
  const router = new Router([...bodies.values()], left)
  const links = [...frames, ...objects].flatMap((source) =>
    source.shape.cells.flatMap((cell) => {
      const { to = '' } = cell.slot
      const target = bodies.get(to)
      return target ? [{ source, cell, to, target }] : []
    }),
  )
  // Nearer targets get the lower lanes, so that arrows do not cross as they come down.
  const byTarget = [...links].sort((a, b) => a.target.x - b.target.x)
  const routes = new Map(byTarget.map((it) => [it, router.route(it.source, it.cell, it.target)]))
  const repeats = new Map<string, number>()
  return links.flatMap((link) => {
    const [from, route] = [link.source.box.key, routes.get(link)]
    const slot = slotKey(from, link.cell.slot)
    // A captured variable may be in two boxes, and two keys of a dictionary may be written alike.
    const count = (repeats.get(slot) ?? 0) + 1
    repeats.set(slot, count)
    return route ? [{ key: `${count} ${slot}`, slot, from, to: link.to, ...route }] : []
  })
}

export function bodyOf({ x, y, shape: { body } }: Placed): Rect {
  return { ...body, x: x + body.x, y: y + body.y }
}

type Route = Pick<Arrow, 'start' | 'path' | 'head'>

class Router {
  /** How many arrows use each line of lanes, or end on each side of a box. */
  private readonly uses = new Map<string, number>()

  constructor(
    private readonly bodies: Body[],
    private readonly left: number,
  ) {}

  route(source: Placed, cell: Cell, target: Body): Route {
    const body = bodyOf(source)
    const middle = { x: source.x + cell.x + cell.width / 2, y: source.y + cell.y + cell.height / 2 }
    if (cell.look !== 'row') return this.fromBelow(body, middle.x, target)
    const start = { x: body.x + body.width, y: middle.y }
    const detour = source.detours?.get(cell.slot.to ?? '')
    if (detour) return this.along(detour, body, start.y, target)
    return source.box.kind === 'frame'
      ? this.fromFrame(start, target)
      : this.fromSide(body, start, target)
  }

  private fromFrame(start: Point, target: Body): Route {
    const { left } = this
    if (this.isClear(left, target.x, target.y + HEADER / 2)) {
      const y = target.y + Math.min(HEADER / 2 + 8 * this.use('left', target), target.height - 4)
      const end = { x: target.x, y }
      const bend = { x: left - CLEARANCE, y }
      return routeOf(start, [sweep(start, bend, 'x'), line(bend, end)])
    }
    const [lane, end] = this.descent(left, target)
    const bend = { x: left - CLEARANCE / 2, y: lane.y }
    return routeOf(start, [sweep(start, bend, 'x'), ...corners([bend, lane, end])])
  }

  /** The points lie in the middle of the columns that it passes, and it passes them level. */
  private along(points: Point[], body: Rect, y: number, target: Body): Route {
    const isBack = target.x < body.x
    const start = { x: isBack ? body.x : body.x + body.width, y }
    const landing = HEADER / 2 + 8 * this.use(isBack ? 'right' : 'left', target)
    const end = {
      x: isBack ? target.x + target.width : target.x,
      y: target.y + Math.min(landing, target.height - 4),
    }
    const [first, last] = [points[0], points[points.length - 1]]
    if (!first) return routeOf(start, [sweep(start, end, 'x')])
    const reach = isBack ? -LINK_GAP : LINK_GAP
    const turns = points.filter((it, index) => index > 0 && it.y !== points[index - 1].y)
    const stops = [
      { x: start.x + reach, y: first.y },
      ...turns.slice(0, CURVES - 3),
      { x: end.x - reach, y: last.y },
      end,
    ]
    return routeOf(
      start,
      stops.map((stop, index) => sweep(stops[index - 1] ?? start, stop, 'x')),
    )
  }

  private fromSide(body: Rect, start: Point, target: Body): Route {
    const isLevel = start.y > target.y + 4 && start.y < target.y + target.height - 4
    const y = isLevel ? start.y : target.y + Math.min(HEADER, target.height) / 2
    const right = target.x + target.width
    if (target.x > start.x && this.isClear(start.x, target.x, y))
      return routeOf(start, [sweep(start, { x: target.x, y }, 'x')])
    if (right < body.x && this.isClear(right, body.x, y)) {
      const back = { x: body.x, y: start.y }
      return routeOf(back, [sweep(back, { x: right, y }, 'x')])
    }
    const [lane, end] = this.descent(start.x + CLEARANCE, target)
    const x = start.x + CLEARANCE
    return routeOf(start, corners([start, { x, y: start.y }, { x, y: lane.y }, lane, end]))
  }

  private fromBelow(body: Rect, x: number, target: Body): Route {
    const start = { x, y: body.y + body.height }
    if (target.y > start.y) {
      const end = landing(target, target.width / 2)
      const turn = { x: end.x, y: Math.min(end.y - CORNER, topOf(target)) }
      return routeOf(start, [sweep(start, turn, 'y'), line(turn, end)])
    }
    const [lane, end] = this.descent(body.x + body.width + CLEARANCE, target)
    const [side, y] = [body.x + body.width + CLEARANCE, start.y + CLEARANCE]
    const points = [start, { x, y }, { x: side, y }, { x: side, y: lane.y }, lane, end]
    return routeOf(start, corners(points))
  }

  /** The end of a lane that comes from `from`, and the point beneath it on the target. */
  private descent(from: number, target: Body): [Point, Point] {
    const inset = Math.min(12 + 9 * this.use('top', target), target.width - 4)
    const isFromRight = from > target.x + target.width
    const end = isFromRight
      ? landing(target, target.width - inset)
      : landing(target, inset, inset - 12)
    const { x } = end
    const [left, right] = [Math.min(from, x), Math.max(from, x)]
    const obstacles = this.bodies.filter((it) => it.x < right && it.x + it.width > left)
    const isInWay = (it: Body, top: number): boolean =>
      roofOf(it) < top && it.y + it.height > top - LANE_HEIGHT - LANE_STEP
    let top = Math.min(end.y, roofOf(target))
    for (const it of obstacles.sort((a, b) => b.y - a.y)) {
      if (isInWay(it, top) && target.y - it.y < MOST_DESCENT) top = roofOf(it)
    }
    const lane = this.use('lane', { x: 0, y: top }) % LANES
    return [{ x, y: top - LANE_HEIGHT - lane * LANE_STEP }, end]
  }

  private use(kind: string, { x, y }: Point): number {
    const key = `${kind} ${x} ${y}`
    const count = this.uses.get(key) ?? 0
    this.uses.set(key, count + 1)
    return count
  }

  private isClear(from: number, to: number, y: number): boolean {
    return !this.bodies.some(
      (it) => it.x < to - 1 && it.x + it.width > from + 1 && it.y <= y && it.y + it.height >= y,
    )
  }
}

function topOf({ y, caption }: Body): number {
  return y - (caption?.height ?? 0)
}

/** What a lane keeps its height above. It may pass nearer to a caption than to an outline. */
function roofOf({ y, caption }: Body): number {
  return y - (caption?.height ?? 0) / 2
}

/**
 * Where an arrow from above ends, `inset` from the left. It goes at least `past` the room of a
 * caption, and ends on top of one that leaves it no room.
 */
function landing(target: Body, inset: number, past = 0): Point {
  const { x, y, width, caption } = target
  if (!caption) return { x: x + inset, y }
  const [first, last] = [caption.width + CORNER + 2, width - 4]
  if (first > last) return { x: x + inset, y: topOf(target) }
  return { x: x + Math.min(Math.max(inset, first + past), last), y }
}

function line(from: Point, to: Point): Curve {
  return [from, from, to]
}

/** An S that leaves and arrives along `axis`. */
function sweep(from: Point, to: Point, axis: 'x' | 'y'): Curve {
  const half = (from[axis] + to[axis]) / 2
  return [{ ...from, [axis]: half }, { ...to, [axis]: half }, to]
}

/** Straight lines through the points, rounded where they meet. */
function corners(points: Point[]): Curve[] {
  const curves: Curve[] = []
  let at = points[0]
  for (let index = 1; index < points.length - 1; index++) {
    const corner = points[index]
    const [before, after] = [near(corner, points[index - 1]), near(corner, points[index + 1])]
    curves.push(line(at, before), [corner, corner, after])
    at = after
  }
  return [...curves, line(at, points[points.length - 1])]
}

function near(corner: Point, towards: Point): Point {
  const [dx, dy] = [towards.x - corner.x, towards.y - corner.y]
  const share = Math.min(0.5, CORNER / (Math.hypot(dx, dy) || 1))
  return { x: corner.x + dx * share, y: corner.y + dy * share }
}

function routeOf(start: Point, curves: Curve[]): Route {
  const write = ({ x, y }: Point): string => `${Math.round(x * 2) / 2} ${Math.round(y * 2) / 2}`
  const draw = (curve: Curve): string => `C${curve.map(write).join(' ')}`
  const padding = draw([start, start, start]).repeat(CURVES - curves.length)
  const [, before, tip] = curves[curves.length - 1]
  const angle = Math.round((Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI)
  return {
    start,
    head: { ...tip, angle },
    path: `M${write(start)}${padding}${curves.map(draw).join('')}`,
  }
}
