import { existsSync } from 'node:fs'
import { installDebianPackages, onPath, succeeds, type Command } from './machine'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** undefined leaves Playwright to use its own. */
export function chromiumOnPath(): string | undefined {
  return NAMES.map(onPath).find(Boolean)
}

/** Sees to it that there is a browser: the one on PATH, else Debian's, else Playwright's own. */
export function provideBrowser(own: { executable: string; install: Command }): boolean {
  if (!chromiumOnPath()) installDebianPackages('chromium')
  return Boolean(chromiumOnPath()) || existsSync(own.executable) || succeeds(own.install)
}
