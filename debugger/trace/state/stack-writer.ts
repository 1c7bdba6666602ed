import type { Frame } from '../../../engines/core/contract'
import { locate } from '../../inspect/inspector'
import { FRAME_WINDOW } from '../../protocol/picture'
import type { Run } from '../../run/run'
import type { NodeWriter } from './nodes'
import { TABLES, type ScopeWriter } from './scope-writer'

/** A frame's node has its name, detail, id with first step, and place. Its scopes follow. */
export const FIRST_SCOPE = 4
/** In place of an id: its detail counts rounds. */
export const LOOP = 'loop'

export function frameKey(height: number): string {
  return `f${height}`
}

/** A frame as it was last read. */
interface Written {
  id?: number
  /** Its detail shows the insides of objects, which any store may change. */
  showsObjects: boolean
  /** The entries of each. */
  scopes: string[][]
}

/** Puts the call stack into nodes. It reads only the frames that a step can have changed. */
export class StackWriter {
  /** Outermost first. Beyond `depth` are calls that have ended, since the next may be much like them. */
  private readonly written: Written[] = []
  private depth = 0
  /** The names of the scopes that have had a variable. */
  private readonly filled = new Set<string>()
  private hasFilledOne = false

  constructor(
    private readonly run: Run,
    private readonly nodes: NodeWriter,
    private readonly scopes: ScopeWriter,
  ) {}

  /** For a keyframe, which drops all other nodes. */
  keepKeys(): string[] {
    this.written.length = this.depth
    return this.written.map((_, index) => frameKey(index + 1))
  }

  write(): void {
    const { written, scopes } = this
    const { machine } = this.run
    const depth = machine.depth()
    const { hasStores } = scopes.values
    scopes.applyAssignments()
    scopes.values.applyStores()
    this.hasFilledOne = false
    this.depth = Math.min(this.depth, depth)
    let height = depth
    // A frame stands still for as long as the one that it has called is there.
    for (let isSame = false; height > 0 && (!isSame || this.hasFilledOne); height--) {
      isSame = this.read(machine.frame(depth - height), height, depth)
    }
    for (; hasStores && height > Math.max(0, depth - FRAME_WINDOW); height--) {
      if (!written[height - 1].showsObjects) continue
      this.nodes.splice(frameKey(height), 1, 1, [machine.frame(depth - height).detail ?? ''])
    }
    this.depth = depth
    scopes.values.finish()
  }

  /** Gives whether it is surely the call that was there at the last frame. */
  private read(frame: Frame, height: number, depth: number): boolean {
    const { id, began, name, span } = frame
    const key = frameKey(height)
    const [old, node] = [this.written[height - 1] as Written | undefined, this.nodes.get(key)]
    const wasOpen = old !== undefined && height <= this.depth
    const isSame = wasOpen && id !== undefined && old.id === id
    const scopes = this.scopesOf(frame, height, id === undefined ? [] : (old?.scopes ?? []))
    // The innermost frame's place is that of the step.
    let place = node?.[3] ?? ''
    if (height < depth) {
      const it = span && locate(this.run.program.sites, span)
      place = it ? `${it.source} ${it.from} ${it.to} ${it.line} ${it.column}` : ''
    }
    const call = id !== undefined ? `${id} ${began ?? ''}` : frame.summary ? LOOP : ''
    const isSettled = isSame && !old.showsObjects && frame.outline !== undefined
    const detail = (isSettled ? node?.[1] : frame.detail) ?? ''
    const entries = [name, detail, call, place]
    for (const scope of scopes) for (const entry of scope) entries.push(entry)
    const showsObjects = isSame ? old.showsObjects : (frame.outline?.() ?? detail) !== detail
    this.written[height - 1] = { id, showsObjects, scopes }
    this.nodes.set(key, entries)
    // Frames without numbers are loops, which are left before they are entered again.
    return isSame || (wasOpen && scopes.length === 0 && node?.[0] === name)
  }

  /** What lies beyond a scope that is as it was is as it was too. */
  private scopesOf(frame: Frame, height: number, before: string[][]): string[][] {
    const scopes = frame.scopes()
    const found: string[][] = []
    for (const [index, scope] of scopes.entries()) {
      const entries = this.scopes.entriesOf(scope, `${height}.${index}`)
      if (entries.length > 1 && !this.filled.has(scope.name)) {
        // The callers may see it too, but while it was empty they had no table to link to.
        this.filled.add(scope.name)
        this.hasFilledOne = true
      }
      const at = before.length - scopes.length + index
      const old = before[at] as string[] | undefined
      const isAsItWas =
        !scope.folded &&
        entries.length > 1 &&
        entries[1][1] !== TABLES.unbound &&
        old?.length === entries.length &&
        old.every((it, at) => it === entries[at])
      if (isAsItWas && !this.hasFilledOne && !this.scopes.hasUnread)
        return found.concat(before.slice(at))
      found.push(entries)
    }
    return found
  }
}
