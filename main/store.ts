import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeAtomically } from '../host/atomic-write'

/** Texts by key, a file each: the key as JSON on the first line, then the text. */
export class Store {
  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true })
  }

  readAll(): Record<string, string> {
    const names = readdirSync(this.folder).filter((name) => name.endsWith('.txt'))
    return Object.fromEntries(names.flatMap((name) => this.readEntry(name)))
  }

  write(key: string, value: string | null): void {
    const file = join(this.folder, `${createHash('sha1').update(key).digest('hex')}.txt`)
    if (value === null) rmSync(file, { force: true })
    else writeAtomically(file, `${JSON.stringify(key)}\n${value}`)
  }

  /** A damaged file is passed over, and left for its owner to look at. */
  private readEntry(name: string): [string, string][] {
    try {
      const content = readFileSync(join(this.folder, name), 'utf8')
      const end = content.indexOf('\n')
      return [[String(JSON.parse(content.slice(0, end))), content.slice(end + 1)]]
    } catch {
      return []
    }
  }
}
