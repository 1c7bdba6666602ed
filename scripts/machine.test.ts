// PATH holds nothing here but scripts that stand in for apt-get and for what it installs.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { chromiumOnPath, provideBrowser } from './browser'
import { withDisplay } from './machine'

const APT = `
  [ "$1" = install ] || exit 0
  for name; do case $name in -*) ;; xvfb) : >"$PATH/xvfb-run" ;; *) : >"$PATH/$name" ;; esac; done`
let bin, own

const tool = (name, code = '') =>
  writeFileSync(join(bin, name), `#!/bin/sh\n${code}`, { mode: 0o755 })
const has = (name) => existsSync(join(bin, name))
const beUser = (id) => vi.spyOn(process, 'getuid').mockReturnValue(id)

describe.runIf(process.platform === 'linux')('providing', () => {
  beforeEach(() => {
    bin = mkdtempSync(join(tmpdir(), 'tapedeck-path-'))
    own = { executable: join(bin, 'own-browser'), install: [join(bin, 'playwright')] }
    tool('apt-get', APT)
    tool('playwright', ': >"$PATH/own-browser"')
    beUser(0)
    vi.spyOn(console, 'log').mockReturnValue()
    vi.stubEnv('PATH', bin).stubEnv('DISPLAY', '').stubEnv('WAYLAND_DISPLAY', '')
  })

  afterEach(() => {
    vi.restoreAllMocks().unstubAllEnvs()
    rmSync(bin, { recursive: true })
  })

  test('a browser on PATH comes first', () => {
    tool('google-chrome')
    expect(provideBrowser(own)).toBe(true)
    expect(chromiumOnPath()).toBe(join(bin, 'google-chrome'))
    expect(['install', 'own-browser'].filter(has)).toEqual([])
  })

  test("then, for root, Debian's", () => {
    expect(provideBrowser(own)).toBe(true)
    expect(['chromium', 'own-browser'].filter(has)).toEqual(['chromium'])
  })

  test.each([
    ['for anyone else', () => beUser(1000)],
    ['without apt', () => rmSync(join(bin, 'apt-get'))],
    ['when apt fails', () => tool('apt-get', 'exit 100')],
  ])("Playwright's %s", (_, arrange) => {
    arrange()
    expect(provideBrowser(own)).toBe(true)
    expect(['chromium', 'own-browser'].filter(has)).toEqual(['own-browser'])
  })

  test('a failed download is no browser, unless one is there already', () => {
    beUser(1000)
    tool('playwright', 'exit 1')
    expect(provideBrowser(own)).toBe(false)
    tool('own-browser')
    expect(provideBrowser(own)).toBe(true)
  })

  test('a display is used as it is', () => {
    vi.stubEnv('WAYLAND_DISPLAY', 'stand-in')
    expect(withDisplay(['app', 'file'])).toEqual(['app', 'file'])
  })

  test('without one it takes Xvfb, which root installs', () => {
    beUser(1000)
    expect(withDisplay(['app', 'file'])).toBeUndefined()
    beUser(0)
    expect(withDisplay(['app', 'file'])?.join(' ')).toMatch(/^xvfb-run .* app file$/)
  })
})
