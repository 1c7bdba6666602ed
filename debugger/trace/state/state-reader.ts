// Gives recorded nodes the interfaces of a live machine, so that the same code looks at both.
import * as v from 'valibot'
import type { Frame, Scope, Value, Variable } from '../../../engines/core/contract'
import { ProgramError } from '../../../engines/core/errors'
import type { View } from '../../../engines/core/views'
import { bindingOf, container, opaque } from '../../../engines/kit/scopes/inspect'
import type { Location } from '../../protocol/picture'
import { PlainViewSchema } from '../picture-schema'
import { FIRST_CHILD, NOT_RECORDED, scalarIn, traitsIn, type Traits } from './entries'
import { keyIn, type Node, type NodeReader } from './nodes'
import { SCOPES, TABLES, VARIABLE_WIDTH } from './scope-writer'
import { FIRST_SCOPE, frameKey, LOOP } from './stack-writer'
import { listKey, PAGE_CELLS, pageKey, type ViewOutline } from './view-writer'

export type RecordedFrame = Frame & { location?: Location }

export function notRecorded(what: string): never {
  throw new ProgramError(`${what} was ${NOT_RECORDED}`)
}

/** What it gives holds only until the nodes change. It throws if they are damaged. */
export class StateReader {
  constructor(private readonly nodes: NodeReader) {}

  frame(height: number): RecordedFrame {
    const node = this.nodes.get(frameKey(height))
    const [name, detail, call, place] = node
    const [id, began] = call.split(' ').map((it) => (/^\d+$/.test(it) ? Number(it) : undefined))
    const [source, from, to, line, column] = place.split(' ').map(Number)
    let found: Scope[] | undefined
    const scopes = (): Scope[] => (found ??= this.scopesIn(node.slice(FIRST_SCOPE)))
    const find = (name: string): Variable | undefined => {
      for (const scope of scopes()) {
        const variable = scope.variables().findLast((it) => it.name === name)
        if (variable) return variable
      }
      return undefined
    }
    return {
      id,
      began,
      name,
      detail: detail || undefined,
      summary: call === LOOP ? detail : undefined,
      location: place ? { source, from, to, line, column } : undefined,
      scopes,
      lookup: (name) => find(name) ?? (name.startsWith('$') ? find(name.slice(1)) : undefined),
    }
  }

  view(outline: ViewOutline, index: number): View {
    const { nodes } = this
    if ('rest' in outline) {
      const listOf = (name: string): [string, unknown[]] => [
        name,
        nodes.get(listKey(index, name)).map((it): unknown => JSON.parse(it)),
      ]
      const lists = Object.fromEntries(outline.lists.map(listOf))
      return v.parse(PlainViewSchema, { ...outline.rest, ...lists })
    }
    const { extent, labels, kept, ...tape } = outline
    const cell = (at: number): number => {
      const page = Math.floor(at / PAGE_CELLS)
      const entry = nodes.get(pageKey(page)).at(at - page * PAGE_CELLS)
      if (entry !== undefined) return Number(entry)
      const isWithin = (it: typeof extent): boolean => at >= it.first && at <= it.last
      return kept && !isWithin(kept) && isWithin(extent) ? NaN : 0
    }
    return { ...tape, cell, extent: () => extent, labels: () => labels }
  }

  private scopesIn(entries: Node): Scope[] {
    const scopes: Scope[] = []
    const tables: string[][] = []
    for (const entry of entries) {
      const key = keyIn(entry)
      if (entry.startsWith(SCOPES.open) || entry.startsWith(SCOPES.folded)) {
        const index = tables.push([]) - 1
        let all: Variable[] | undefined
        scopes.push({
          name: entry.slice(1),
          folded: entry.startsWith(SCOPES.folded) || undefined,
          variables: () => (all ??= this.variablesIn(tables[index], tables.slice(0, index).flat())),
        })
      } else if (key && Object.values(TABLES).includes(key[0])) tables[tables.length - 1].push(key)
      else scopes[scopes.length - 1].owner = this.value(entry)
    }
    return scopes
  }

  /** Within a scope, the later table is the nearer one. */
  private variablesIn(tables: string[], nearer: string[]): Variable[] {
    const hidden = new Set(nearer.flatMap((key) => this.namesIn(key)))
    const value = (entry: string): Value => this.value(entry)
    const variablesOf = (key: string): Variable[] => {
      const table = this.nodes.get(key)
      return this.namesIn(key).map((name, index) => {
        const [note, ...doc] = table[index * VARIABLE_WIDTH + 1].split('\n')
        const entry = table[index * VARIABLE_WIDTH + 2]
        const shadowed = hidden.has(name)
        hidden.add(name)
        return {
          name,
          binding: key[0] === TABLES.unbound ? undefined : bindingOf(Number(key.slice(1)), name),
          shadowed,
          note: note || undefined,
          doc: doc.join('\n') || undefined,
          get value() {
            return value(entry)
          },
        }
      })
    }
    return tables.toReversed().map(variablesOf).reverse().flat()
  }

  private namesIn(table: string): string[] {
    return this.nodes.get(table).filter((_, at) => at % VARIABLE_WIDTH === 0)
  }

  private value(entry: string): Value {
    const key = keyIn(entry)
    if (key === undefined) return scalarIn(entry)
    const node = this.nodes.get(key)
    const traits = traitsIn(node[0])
    const { type, text = '', holds } = traits
    if (holds === 'text') return textIn(node, traits)
    if (holds !== 'scopes') return this.container(node, traits)
    const captured = (): Scope[] => this.scopesIn(node.slice(FIRST_CHILD))
    const child = (name: string | number): Value | undefined =>
      captured()
        .flatMap((scope) => scope.variables())
        .find((it) => it.name === name)?.value
    return { type, text, captured, child: traits.opens ? child : undefined }
  }

  private container(
    node: Node,
    { type, id, text, look, holds, isCode, size: whole }: Traits,
  ): Value {
    const width = holds === 'fields' ? 2 : 1
    const kept = (node.length - FIRST_CHILD) / width
    const size = whole ?? kept
    const childAt = (index: number): Variable => {
      const at = FIRST_CHILD + index * width
      if (index >= kept)
        return { name: width === 1 ? String(index) : '…', value: opaque('', NOT_RECORDED) }
      return {
        name: width === 1 ? String(index) : node[at],
        value: this.value(node[at + width - 1]),
      }
    }
    const child = (key: string | number): Value | undefined => {
      const isIndex = width === 1 && /^\d+$/.test(String(key)) && Number(key) < size
      const index = width === 1 ? (isIndex ? Number(key) : -1) : indexOfField(node, key)
      const mayBeCut = width === 2 && index < 0 && size > kept && key !== 'length'
      if (index >= kept || mayBeCut) notRecorded(`${width === 1 ? 'item' : 'entry'} ${key}`)
      return index < 0 ? undefined : childAt(index).value
    }
    const value = container(type, size, childAt, child, {
      ...look,
      isNamed: width === 2,
      id,
      object: node,
    })
    // The true size may be any number, and nothing lies under what was not recorded.
    value.forEachChild = (visit) => {
      for (let index = 0; index < kept; index++) visit(childAt(index).value)
    }
    if (text === undefined) return value
    const [, primitive] = node
    return {
      type,
      id,
      object: node,
      text,
      size,
      primitive: primitive ? this.primitiveIn(primitive) : undefined,
      child,
      children: (start, count) => value.children?.(start, count) ?? [],
      forEachChild: value.forEachChild,
      captured: isCode ? () => [] : undefined,
    }
  }

  private primitiveIn(entry: string): Value['primitive'] {
    const node = this.nodes.get(keyIn(entry))
    return (node.length > 0 ? textIn(node, traitsIn(node[0])) : scalarIn(entry)).primitive
  }
}

function textIn(node: Node, { type, text = '', size }: Traits): Value {
  const kept = node.slice(FIRST_CHILD).join('')
  if (size === undefined) return { type, text, primitive: kept }
  const child = (key: string | number): Value | undefined => {
    if (key === 'length') return scalarIn(`nnumber\t${size}`)
    if (typeof key !== 'number' || key >= size) return undefined
    return key < kept.length ? scalarIn(`sstring\t${kept[key]}`) : notRecorded(`character ${key}`)
  }
  return { type, text: `${text} (the rest is ${NOT_RECORDED})`, child }
}

/** A watch gives a key without the quotes that a dictionary may show it in. */
function indexOfField(node: Node, key: string | number): number {
  const spellings = [`'${key}'`, `"${key}"`]
  for (const name of typeof key === 'number' ? [String(key), ...spellings] : [...spellings, key]) {
    const at = node.findIndex((it, at) => at >= FIRST_CHILD && at % 2 === 0 && it === name)
    if (at >= 0) return (at - FIRST_CHILD) / 2
  }
  return -1
}
