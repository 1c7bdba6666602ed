// What the tests need from the machine that they run on.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { hasDisplay } from '../cli/electron-binary'

/** A program and its arguments. */
export type Command = [string, ...string[]]

export function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file))
}

export function succeeds([program, ...args]: Command, env: NodeJS.ProcessEnv = {}): boolean {
  const { status, error } = spawnSync(program, args, {
    stdio: ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, ...env },
  })
  if (error) console.error(`${program}: ${error.message}`)
  return status === 0
}

/** Does nothing unless this is root on a system with apt. */
export function installDebianPackages(...names: string[]): void {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return
  console.log(`Installing ${names.join(' and ')} with apt-get.`)
  succeeds(['apt-get', 'update', '-qq'])
  succeeds(['apt-get', 'install', '-qq', '--yes', '--no-install-recommends', ...names], {
    DEBIAN_FRONTEND: 'noninteractive',
  })
}

/** `command`, under Xvfb if there is no display; undefined if Xvfb cannot be had either. */
export function withDisplay(command: Command): Command | undefined {
  if (hasDisplay()) return command
  const hasXvfb = (): boolean => ['xvfb-run', 'xauth'].every(onPath)
  if (!hasXvfb()) installDebianPackages('xvfb', 'xauth')
  return hasXvfb() ? ['xvfb-run', '-a', '-s', '-screen 0 1600x1100x24', ...command] : undefined
}
