// Builds everything into out/. npm asks for a build at every install, pack, start and test, so
// with --if-changed it does nothing when neither the sources nor out/ have changed since the last.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { fingerprint } from './fingerprint'
import { Notices } from './notices'

const SOURCES = [
  ...['engines', 'debugger', 'host', 'main', 'preload', 'renderer', 'cli', 'resources', 'scripts'],
  ...['package.json', 'package-lock.json', 'tsconfig.json', 'electron.vite.config.ts', 'LICENSE'],
  // The app shows these pages as its reference.
  'docs/languages',
]
const PRODUCTS = ['out/main', 'out/preload', 'out/renderer', 'out/cli']
const FINGERPRINT_FILE = 'out/.fingerprint'
/** In the web build, so that the notices go wherever that alone is copied. */
const NOTICES_FILE = 'out/renderer/NOTICES.txt'

async function build(): Promise<void> {
  const [electronVite, vite] = await Promise.all([import('electron-vite'), import('vite')])
  const notices = new Notices()
  const plugins = [notices.plugin()]
  rmSync('out', { recursive: true, force: true })
  await electronVite.build({ logLevel: 'warn', plugins, worker: { plugins: () => plugins } })
  await vite.build({ configFile: 'renderer/player/vite.config.ts', plugins })
  await vite.build({ configFile: 'renderer/live/vite.config.ts', plugins })
  await vite.build({ configFile: 'cli/vite.config.ts', plugins })
  writeFileSync(NOTICES_FILE, `${readFileSync('LICENSE', 'utf8')}\n${notices.text()}`)
}

const sources = fingerprint(SOURCES)
const state = (): string => `${sources} ${fingerprint(PRODUCTS)}`
const isCurrent = existsSync(FINGERPRINT_FILE) && readFileSync(FINGERPRINT_FILE, 'utf8') === state()
if (!isCurrent || !process.argv.includes('--if-changed')) {
  await build()
  writeFileSync(FINGERPRINT_FILE, state())
}
