// What a figure is made of. Parts are small and stand alone, so that an animation can draw each
// once and show it in just the frames that have it.
import type { Point, Rect, Size } from './layout/shapes'
import { lightOf, type Colour } from './palette'

/** From the back to the front. Within a layer the order is open. */
export const LAYERS = ['ground', 'wash', 'arrow', 'box', 'mark', 'line', 'outline', 'text'] as const
export type Layer = (typeof LAYERS)[number]

export interface Part extends Point {
  layer: Layer
  /** Elements, drawn from the part's own point. */
  svg: string
}

export interface Drawing extends Size {
  parts: Part[]
}

export interface Paint {
  fill?: Colour
  stroke?: Colour
  weight?: number
  isDashed?: boolean
  opacity?: number
}

export type Attributes = Record<string, string | number | undefined>

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (it) => `&#${it.charCodeAt(0)};`)
}

export function round(value: number): number {
  return Math.round(value * 100) / 100
}

/** `content` is markup already. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return ''
    return ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`
  })
  return `<${name}${pairs.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`
}

function painted({ fill, stroke, weight, isDashed, opacity }: Paint): Attributes {
  return {
    fill: fill ? lightOf(fill) : 'none',
    stroke: stroke && lightOf(stroke),
    'stroke-width': weight,
    'stroke-dasharray': isDashed ? '4 2' : undefined,
    opacity,
  }
}

export function rect(layer: Layer, { x, y, width, height }: Rect, paint: Paint, rx = 4): Part {
  const svg = element('rect', { width, height, rx: rx || undefined, ...painted(paint) })
  return { layer, x, y, svg }
}

export function path(layer: Layer, { x, y }: Point, d: string, paint: Paint, angle = 0): Part {
  const short = d.replace(/\d+\.\d{3,}(?![\de])/g, (it) => String(round(Number(it))))
  const transform = angle ? `rotate(${round(angle)})` : undefined
  return { layer, x, y, svg: element('path', { d: short, transform, ...painted(paint) }) }
}

export function circle(layer: Layer, { x, y }: Point, r: number, paint: Paint): Part {
  return { layer, x, y, svg: element('circle', { r, ...painted(paint) }) }
}

export function arrowhead(tip: Point, angle: number, fill: Colour): Part {
  return path('outline', tip, 'M-8 -3.5L0.5 0L-8 3.5L-6.5 0z', { fill }, angle)
}

export function moved(parts: Part[], { x, y }: Point): Part[] {
  return parts.map((part) => ({ ...part, x: part.x + x, y: part.y + y }))
}

export function inset({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by }
}

/** The largest of many numbers, and at least `least`. */
export function most(numbers: number[], least = 0): number {
  return numbers.reduce((a, b) => Math.max(a, b), least)
}
