import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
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

  readJson<S extends v.GenericSchema>(key: string, schema: S): v.InferOutput<S> | undefined {
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), this.readAll()[key])
    return parsed.success ? parsed.output : undefined
  }

  /** For conveniences, which must not keep a file from opening or a window from closing. */
  writeIfPossible(key: string, value: string): void {
    try {
      this.write(key, value)
    } catch (error) {
      console.warn(`tapedeck: ${(error as Error).message}`)
    }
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
