import { execFile, spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { test as base } from '@playwright/test'
import { installedElectron } from '../../cli/electron-binary'

export const ROOT = join(import.meta.dirname, '../..')
/** Prints `T`. */
const PROGRAM = '+++++++[>++++++++++++<-]>.'

/** Someone with a folder of their own, who has never seen the checkout. */
export class Stranger {
  readonly folder = mkdtempSync(join(tmpdir(), 'tapedeck-stranger-'))
  readonly data = join(this.folder, 'data')
  private readonly started: ChildProcess[] = []
  /** Without what `npm run` adds: its settings, and the checkout's tools on PATH. */
  readonly env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !key.startsWith('npm_'))),
    PATH: process.env.PATH?.replace(/[^:]*node_modules[^:]*:/g, ''),
    LC_ALL: 'C.UTF-8',
    TAPEDECK_DATA: this.data,
  }

  writeProgram(name: string): void {
    writeFileSync(join(this.folder, name), PROGRAM)
  }

  /** Gives the standard output; rejects if the command fails. */
  async run(program: string, ...args: string[]): Promise<string> {
    return (await promisify(execFile)(program, args, { cwd: this.folder, env: this.env })).stdout
  }

  start(program: string, ...args: string[]): void {
    this.started.push(spawn(program, args, { cwd: this.folder, env: this.env, stdio: 'inherit' }))
  }

  async leave(): Promise<void> {
    const running = this.started.filter((child) => child.kill())
    await Promise.all(running.map((child) => once(child, 'exit')))
    rmSync(this.folder, { recursive: true, maxRetries: 5 })
  }
}

/** The folder of the Electron that is at hand. Without one the test ends, and downloads nothing. */
export function needElectron(): string {
  const electron = installedElectron(ROOT)
  test.skip(!electron && !process.env.CI_REQUIRES_ELECTRON, 'there is no Electron binary')
  if (!electron) throw new Error('there is no Electron binary')
  return dirname(electron)
}

export const test = base.extend<{ stranger: Stranger }>({
  async stranger({ browserName: _ }, use) {
    const stranger = new Stranger()
    await use(stranger)
    await stranger.leave()
  },
})
