import type { Waiting } from '../../core/host'
import type { Source } from '../../core/source'
import { findFile, unlessFailing, isLibraryPath } from './paths'
import type { Runtime } from './runtime'
import { surveyOf } from './survey'

/**
 * The marked words that a program declares, which stay names in all its files. It reads files ahead
 * of their imports only once a word is in doubt, so most programs read each just when they import it.
 */
export class OldNames {
  readonly words = new Set<string>()
  private readonly files = new Set<Source>()
  /** Those whose `tsea` lines have yet to be followed. */
  private readonly unfollowed: Source[] = []

  /** Counts a file, or an entry at a prompt, as part of the program. */
  add(source: Source): void {
    if (this.files.has(source)) return
    const { declared, imports } = surveyOf(source)
    this.files.add(source)
    for (const word of declared) this.words.add(word)
    if (!imports.every(isLibraryPath)) this.unfollowed.push(source)
  }

  /** Whether a file that has not been read might declare one of its words. */
  hasDoubts(source: Source): boolean {
    const { marked, declared } = surveyOf(source)
    const isOpen = (word: string): boolean => !declared.has(word) && !this.words.has(word)
    return this.unfollowed.length > 0 && marked.some(isOpen)
  }

  *readAhead(runtime: Runtime): Waiting<void> {
    for (let file = this.unfollowed.pop(); file; file = this.unfollowed.pop()) {
      for (const path of surveyOf(file).imports)
        yield* unlessFailing(this.follow(path, file, runtime))
    }
  }

  private *follow(path: string, importer: Source, runtime: Runtime): Waiting<void> {
    const source = yield* findFile(path, importer, runtime, { isLookahead: true })
    if (source) this.add(source)
  }
}
