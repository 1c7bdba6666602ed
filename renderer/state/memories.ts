import type { Breakpoint } from '../../debugger/protocol/requests'
import { isGeneratedPath } from '../../debugger/protocol/state'
import { importAt, type FileIdentity } from './documents'
import { MemorySchema, type Memory } from './formats'
import { newId, NO_MARKS } from './marks.svelte'
import type { Storage } from './storage'

/** A file, and the path that its breakpoints have among a run's. */
export interface MarkedFile {
  path: string
  file: FileIdentity
}

/** What is remembered of each file: its breakpoints and, once it has been the program, the rest. */
export class Memories {
  constructor(private readonly storage: Storage) {}

  /** The first release kept an import's breakpoints with the program. They move to the import. */
  read(file: FileIdentity): Memory | undefined {
    const memory = this.storage.read(keyOf(file), MemorySchema)
    const isOwn = (breakpoint: Breakpoint): boolean => belongsTo(file, breakpoint)
    if (!memory || memory.marks.breakpoints.every(isOwn)) return memory
    const { breakpoints } = memory.marks
    const imports = [...new Set(breakpoints.filter((it) => !isOwn(it)).map(({ path }) => path))]
    const marks = { ...memory.marks, breakpoints: breakpoints.filter(isOwn) }
    const migrated = { ...memory, marks, imports }
    this.write(file, migrated)
    for (const path of imports) {
      const imported = importAt(file, path)
      const moved = breakpoints.filter((it) => it.path === path)
      const theirs = this.breakpointsOf(imported).filter(
        ({ id }) => !moved.some((it) => it.id === id),
      )
      this.keepBreakpoints(imported, [...theirs, ...moved])
    }
    return migrated
  }

  write(file: FileIdentity, memory: Memory | undefined): void {
    this.storage.write(keyOf(file), memory)
  }

  /** The program's own of `present`, and those of the others. It is `present` if they are the same. */
  gather(present: Breakpoint[], program: FileIdentity, others: MarkedFile[]): Breakpoint[] {
    const gathered = new Map<string, Breakpoint>()
    const theirs = others.flatMap(({ path, file }) =>
      this.breakpointsOf(file).map((it) => ({ ...it, path })),
    )
    for (const it of [...present.filter((it) => belongsTo(program, it)), ...theirs]) {
      // The first release's Save As left the same ids with both files.
      const id = gathered.has(it.id) ? newId() : it.id
      gathered.set(id, { ...it, id })
    }
    const isSame =
      gathered.size === present.length &&
      present.every((it) => gathered.get(it.id)?.path === it.path)
    return isSame ? present : [...gathered.values()]
  }

  keepBreakpoints(file: FileIdentity, own: Breakpoint[]): void {
    const memory = this.read(file) ?? { marks: NO_MARKS }
    const generated = memory.marks.breakpoints.filter(({ path }) => isGeneratedPath(path))
    const breakpoints = [...own.map((it) => ({ ...it, path: file.path })), ...generated]
    const isNeeded = memory.setup || breakpoints.length > 0
    this.write(file, isNeeded ? { ...memory, marks: { ...memory.marks, breakpoints } } : undefined)
  }

  /** Those in its text, and not in the code that is generated from it. */
  private breakpointsOf(file: FileIdentity): Breakpoint[] {
    return this.read(file)?.marks.breakpoints.filter(({ path }) => path === file.path) ?? []
  }
}

function belongsTo(program: FileIdentity, { path }: Breakpoint): boolean {
  return path === program.path || isGeneratedPath(path)
}

/** A file has other breakpoints, and another language, while it is shown through its source map. */
function keyOf({ key, compiled }: FileIdentity): string {
  return `memory:${key}${compiled ? '.map' : ''}`
}
