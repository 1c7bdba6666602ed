// Pans and zooms the picture. Until the user does so, it keeps the picture in sight by itself.
import { select } from 'd3-selection'
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom'
import type { Rect, Size } from '../../../debugger/figure/layout/shapes'

const MARGIN = 12
/** Left to itself, it shrinks the picture only so far as the text can still be read. */
const READABLE = 0.7
const NATURAL = 1.15
const ZOOM_RANGE: [number, number] = [0.05, 4]
/** It zooms in again only once there is this much more room, so that it does not pump. */
const SLACK = 1.12
const REVEAL_MARGIN = 48

export class Camera {
  transform = $state.raw<ZoomTransform>(zoomIdentity)
  /** The transform is following a hand, and must not lag behind it. */
  isDragged = $state(false)
  private mode: 'readable' | 'whole' | 'free' = 'readable'
  private element?: HTMLElement
  private current = zoomIdentity
  private readonly behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent(ZOOM_RANGE)
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      this.transform = this.current = transform
      this.isDragged = Boolean(sourceEvent)
      if (sourceEvent) this.mode = 'free'
    })

  readonly attach = (element: HTMLElement): (() => void) => {
    this.element = element
    // A double-click sets a value.
    select(element).call(this.behaviour).on('dblclick.zoom', null)
    return () => select(element).on('.zoom', null)
  }

  /** Call it whenever the picture or the room for it has changed. */
  follow(bounds: Size, focus: Rect | undefined, room: Room): void {
    if (this.mode === 'free' || room.width === 0) return
    const { k } = this.current
    const [width, height] = [room.width - 2 * MARGIN, room.height - 2 * MARGIN]
    const fitting = Math.min(width / bounds.width, height / bounds.height, NATURAL * room.unit)
    const wanted = Math.max(fitting, this.mode === 'whole' ? ZOOM_RANGE[0] : READABLE * room.unit)
    const isKept = this.current !== zoomIdentity && wanted >= k && wanted < k * SLACK
    const scale = isKept && wanted < NATURAL * room.unit ? k : wanted
    const within = (offset: number, spare: number): number =>
      Math.min(MARGIN, Math.max(offset, MARGIN + spare))
    const bounded = ({ x, y }: ZoomTransform): ZoomTransform =>
      zoomIdentity
        .translate(
          within(x, width - bounds.width * scale),
          within(y, height - bounds.height * scale),
        )
        .scale(scale)
    const next = bounded(this.current)
    this.moveTo(focus && scale > fitting + 0.001 ? bounded(revealing(next, focus, room)) : next)
  }

  /** Shows all of the picture, from now on. */
  fit(bounds: Size, room: Room): void {
    this.mode = 'whole'
    this.current = zoomIdentity
    this.follow(bounds, undefined, room)
  }

  reveal(place: Rect, room: Room): void {
    this.moveTo(revealing(this.current, place, room))
  }

  zoomBy(factor: number): void {
    this.mode = 'free'
    if (this.element) this.behaviour.scaleBy(select(this.element), factor)
  }

  panBy(dx: number, dy: number): void {
    this.mode = 'free'
    this.moveTo(this.current.translate(dx / this.current.k, dy / this.current.k))
  }

  private moveTo(next: ZoomTransform): void {
    const { k, x, y } = this.current
    const isThere = this.current !== zoomIdentity && next.k === k && next.x === x && next.y === y
    if (this.element && !isThere) this.behaviour.transform(select(this.element), next)
  }
}

export interface Room extends Size {
  /** How much larger than usual the page's type is, as it is in a presentation. */
  unit: number
}

/** The least pan that brings `place` into sight, or its corner if it is too large. */
function revealing(from: ZoomTransform, place: Rect, room: Room): ZoomTransform {
  const shift = (start: number, length: number, size: number): number => {
    if (start >= 0 && start + length <= size) return 0
    return Math.max(REVEAL_MARGIN - start, Math.min(0, size - REVEAL_MARGIN - start - length))
  }
  const { k } = from
  const dx = shift(from.applyX(place.x), place.width * k, room.width)
  const dy = shift(from.applyY(place.y), place.height * k, room.height)
  return from.translate(dx / k, dy / k)
}
