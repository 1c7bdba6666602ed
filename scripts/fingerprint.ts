import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** Changes when a file in or under `paths` is edited, added, renamed or removed, tests aside. */
export function fingerprint(paths: string[]): string {
  const hash = createHash('sha256')
  for (const file of paths.flatMap(filesAt).sort()) {
    if (!file.endsWith('.test.ts')) hash.update(`${file}\0`).update(readFileSync(file))
  }
  return hash.digest('hex')
}

function filesAt(path: string): string[] {
  // An editor's lock file can be a link that leads nowhere.
  const entry = statSync(path, { throwIfNoEntry: false })
  if (entry?.isDirectory()) return readdirSync(path).flatMap((name) => filesAt(join(path, name)))
  return entry?.isFile() ? [path] : []
}
