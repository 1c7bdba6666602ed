import type { Breakpoint } from '../../debugger/protocol/requests'
import { GENERATED_PATH, REGENERATED_PATH } from '../../debugger/protocol/state'
import { importAt } from './documents'
import type { MarkedFile, Memories } from './memories'
import type { Workspace } from './workspace.svelte'

/** A run has one list of breakpoints, but each is remembered with its own file. This keeps the two in step. */
export class WorkspaceMemory {
  constructor(
    private readonly workspace: Workspace,
    private readonly memories: Memories,
  ) {}

  /** Stores the program's setup and marks, and the breakpoints of the other files. */
  keep(): void {
    if (!this.workspace.hasProgram) return
    const { setup, marks, program, imports } = this.workspace
    const at = (...paths: string[]): Breakpoint[] =>
      marks.breakpoints.filter(({ path }) => paths.includes(path))
    const breakpoints = at(program.document.path, GENERATED_PATH, REGENERATED_PATH)
    this.memories.write(program.document, {
      setup,
      marks: { ...marks.stored, breakpoints },
      imports: imports.paths,
    })
    for (const { path, file } of this.otherFiles) this.memories.keepBreakpoints(file, at(path))
  }

  /** For a change in which files there are: stores their breakpoints, and gathers them again. */
  across<T>(change: () => T): T {
    this.keep()
    const result = change()
    const { marks, program } = this.workspace
    marks.breakpoints = this.memories.gather(marks.breakpoints, program.document, this.otherFiles)
    return result
  }

  /** All but the program whose breakpoints are in the run's list, by the path that those have there. */
  private get otherFiles(): MarkedFile[] {
    const { workspace } = this
    const { program, imports } = workspace
    const tabs = workspace.tabs.filter((tab) => tab !== program)
    const closed = imports.paths.filter((path) => !workspace.tabAt(path))
    return [
      ...closed.map((path) => ({ path, file: importAt(program.document, path) })),
      ...tabs.map((tab) => ({ path: workspace.pathOf(tab), file: tab.document })),
    ]
  }
}
