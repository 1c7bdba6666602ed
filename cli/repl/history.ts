import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import * as v from 'valibot'
import { writeAtomically } from '../../host/atomic-write'
import { tell } from '../standard-streams'

const VERSION = 1
export const MOST_LINES = 1000

const HistoryFile = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ version: v.literal(VERSION), lines: v.array(v.string()) }),
)

function dataFolder(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env
  if (XDG_DATA_HOME) return XDG_DATA_HOME
  if (process.platform === 'win32') return LOCALAPPDATA ?? join(homedir(), 'AppData/Local')
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share'
  return join(homedir(), usual)
}

/** The lines typed at one language's prompt. A file that cannot be understood is left alone. */
export class History {
  private isKept = true

  constructor(private readonly file: string) {}

  static of(language: string): History {
    return new History(join(dataFolder(), 'tapedeck', 'history', `${language}.json`))
  }

  /** Oldest first. */
  lines(): string[] {
    return this.attempt(() => this.read()) ?? []
  }

  /** Reads the file afresh, since another prompt may be adding to it too. */
  add(line: string): void {
    this.attempt(() => {
      const earlier = this.read()
      if (line.trim() === '' || line === earlier.at(-1)) return
      const lines = [...earlier, line].slice(-MOST_LINES)
      mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 })
      writeAtomically(this.file, JSON.stringify({ version: VERSION, lines }))
    })
  }

  private read(): string[] {
    if (!existsSync(this.file)) return []
    const { success, output } = v.safeParse(HistoryFile, readFileSync(this.file, 'utf8'))
    if (!success) throw new Error(`${this.file} is damaged, or from a later version`)
    return output.lines
  }

  private attempt<T>(use: () => T): T | undefined {
    try {
      return this.isKept ? use() : undefined
    } catch (error) {
      this.isKept = false
      tell(`the history will not be kept: ${(error as Error).message}`)
      return undefined
    }
  }
}
