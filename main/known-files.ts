import { existsSync } from 'node:fs'
import { resolve } from 'pathe'
import * as v from 'valibot'
import type { Store } from './store'

const KEY = 'known-files'
const MOST_KNOWN = 1000
const MOST_RECENT = 10

const Stored = v.object({ version: v.literal(1), paths: v.array(v.string()) })

/** The files that the user has chosen, latest first. The window can reach no others. */
export class KnownFiles {
  onChange?: () => void
  private paths: string[]

  constructor(private readonly store: Store) {
    this.paths = store.readJson(KEY, Stored)?.paths ?? []
  }

  get recent(): string[] {
    return this.paths.slice(0, MOST_RECENT).filter((path) => existsSync(path))
  }

  has(path: string): boolean {
    return this.paths.includes(path)
  }

  /** Gives the path as the window will know it. */
  add(file: string): string {
    const path = resolve(file)
    if (this.paths[0] === path) return path
    this.paths = [path, ...this.paths.filter((other) => other !== path)].slice(0, MOST_KNOWN)
    this.store.writeIfPossible(KEY, JSON.stringify({ version: 1, paths: this.paths }))
    this.onChange?.()
    return path
  }
}
