import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const DOWNLOAD_MILLISECONDS = 10 * 60_000

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

function electronFolder(packageFolder: string): string | undefined {
  try {
    const require = createRequire(join(packageFolder, 'package.json'))
    return dirname(require.resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

/** Electron's executable, if it is on this machine. Requiring `electron` would download it. */
export function installedElectron(packageFolder: string): string | undefined {
  const folder = electronFolder(packageFolder)
  const nameFile = folder && join(folder, 'path.txt')
  const name = nameFile && existsSync(nameFile) ? readFileSync(nameFile, 'utf8') : 'electron'
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || (folder && join(folder, 'dist'))
  return dist && existsSync(join(dist, name)) ? join(dist, name) : undefined
}

/** Has the `electron` package fetch its binary, which it leaves until the first use. */
export function downloadElectron(packageFolder: string): string | undefined {
  const folder = electronFolder(packageFolder)
  if (!folder || process.env.ELECTRON_OVERRIDE_DIST_PATH) return undefined
  const showsProgress = process.stderr.isTTY
  if (showsProgress) process.stderr.write('Fetching Electron, this once…')
  spawnSync(process.execPath, [join(folder, 'install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_MILLISECONDS,
  })
  if (showsProgress) process.stderr.write('\r\x1b[K')
  return installedElectron(packageFolder)
}
