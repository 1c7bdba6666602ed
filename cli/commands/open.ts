import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { isTraceFile } from '../../debugger/protocol/file-size'
import { encodeShare } from '../../debugger/protocol/share-link'
import { readProgram } from '../../host/program-file'
import { downloadElectron, installedElectron } from '../electron-binary'
import { PACKAGE_FOLDER, WEB_BUILD } from '../installation'
import { UsageError } from '../usage'
import { serveFolder, USUAL_PORT } from '../web-server'

/** If Electron fails sooner than this, it never had a window. */
const START_MILLISECONDS = 10_000
/** A longer address is no use in a terminal. */
const LONGEST_FRAGMENT = 16_000

export async function open(file: string | undefined, flags: { web?: boolean }): Promise<number> {
  if (file !== undefined && !statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`${file}: no such file or command; see tapedeck --help`)
  }
  const outcome = flags.web ? '' : await runDesktop(file)
  if (typeof outcome === 'number') return outcome

  const { url, server } = await serveFolder(WEB_BUILD, USUAL_PORT)
  const fragment = file === undefined ? '' : fragmentFor(file)
  const lead = outcome ? `${outcome}, so Tapedeck's web build` : "Tapedeck's web build"
  process.stdout.write(`${lead} is at ${url}${fragment ?? ''}\n`)
  if (fragment === undefined) process.stdout.write(`Drop ${file} on that page to open it.\n`)
  await once(server, 'close')
  return 0
}

/** Gives the app's exit status, or why there can be no window. */
async function runDesktop(file: string | undefined): Promise<number | string> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display'
  const electron = installedElectron(PACKAGE_FOLDER) ?? downloadElectron(PACKAGE_FOLDER)
  if (!electron) return "Electron's binary cannot be had"

  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const env = {
    ...process.env,
    ELECTRON_RUN_AS_NODE: undefined,
    TAPEDECK_SHELL_FOLDER: process.cwd(),
  }
  const args = [...switches, PACKAGE_FOLDER, ...(file === undefined ? [] : [resolve(file)])]
  const began = performance.now()
  const app = spawn(electron, args, { env, stdio: ['ignore', 'ignore', 'pipe'] })
  let complaint = ''
  app.stderr.on('data', (data: Buffer) => (complaint = (complaint + data.toString()).slice(-2000)))
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => app.kill(signal))
  const [status] = await once(app, 'exit').catch(() => [1])
  if (status === 0 || app.killed) return 0
  if (performance.now() - began > START_MILLISECONDS) return 1
  const reason = complaint
    .trim()
    .split('\n')
    .at(-1)
    ?.replace(/^\[.*?\] /, '')
  return `Electron could not start${reason ? ` (${reason})` : ''}`
}

/** The server hands out the build alone, so a program travels in the address. */
function fragmentFor(file: string): string | undefined {
  if (isTraceFile(file)) return undefined
  const { text, language = '' } = readProgram(file)
  const run = {
    options: {},
    args: [],
    env: [],
    input: new Uint8Array(),
    inputEnds: false,
    breakpoints: [],
    step: 0,
  }
  const fragment = encodeShare({ name: basename(file), language, text, ...run })
  return fragment.length <= LONGEST_FRAGMENT ? fragment : undefined
}
