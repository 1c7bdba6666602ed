import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { asHostError } from './failure'

/**
 * Leaves either the old file or the whole new one, even after a crash. Keeps the file's mode, and
 * writes through a link. Throws a `HostError`.
 */
export function writeAtomically(path: string, data: Uint8Array | string): void {
  let draft: string | undefined
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false })
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, data)
    if (existing) fs.accessSync(path, fs.constants.W_OK)
    const target = existing ? fs.realpathSync(path) : path
    const name = join(dirname(target), `.${basename(target)}.${randomBytes(4).toString('hex')}`)
    const descriptor = fs.openSync(name, 'wx', existing?.mode)
    draft = name
    try {
      fs.writeFileSync(descriptor, data)
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    fs.renameSync(draft, target)
  } catch (error) {
    if (draft) fs.rmSync(draft, { force: true })
    throw asHostError(error, path)
  }
}
