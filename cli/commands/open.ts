import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { isTraceFile } from '../../debugger/protocol/file-size'
import { encodeShare } from '../../debugger/protocol/share-link'
import { readProgram } from '../../host/program-file'
import { downloadElectron, hasDisplay, installedElectron } from '../electron-binary'
import { PACKAGE_FOLDER, WEB_BUILD } from '../installation'
import { UsageError } from '../usage'
import { serveFolder, USUAL_PORT } from '../web-server'

/** If Electron fails sooner than this, it never had a window. */
const START_MILLISECONDS = 10_000
/** Electron's helper processes can hold its standard error open after it has ended. */
const LAST_WORDS_MILLISECONDS = 500
/** A longer address is no use in a terminal. */
const LONGEST_FRAGMENT = 16_000

export async function open(file: string | undefined, flags: { web?: boolean }): Promise<number> {
  if (file !== undefined && !(existsSync(file) && statSync(file).isFile())) {
    throw new UsageError(`${file}: no such file or command; see tapedeck --help`)
  }
  const outcome = flags.web ? '' : await runDesktop(file)
  if (typeof outcome === 'number') return outcome

  const fragment = file === undefined ? '' : fragmentFor(file)
  const { url, server } = await serveFolder(WEB_BUILD, USUAL_PORT)
  const lead = outcome ? `${outcome}, so Tapedeck's web build` : "Tapedeck's web build"
  const advice = fragment === undefined ? `Drop ${file} on that page to open it.\n` : ''
  process.stdout.write(`${lead} is at ${url}${fragment ?? ''}\n${advice}`)
  await once(server, 'close')
  return 0
}

/** Gives the app's exit status, or why there can be no window. */
async function runDesktop(file: string | undefined): Promise<number | string> {
  if (!hasDisplay()) return 'There is no display'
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
  const failure = await failureOf(app)
  if (failure === undefined) return 0
  if (performance.now() - began > START_MILLISECONDS) throw new Error(`the app failed (${failure})`)
  return `Electron could not start (${failure})`
}

/** Waits for the app to end, passing interrupts on to it. If it failed, gives its last words. */
async function failureOf(app: ChildProcess): Promise<string | undefined> {
  let log = ''
  app.stderr?.on('data', (data: Buffer) => (log = (log + data.toString()).slice(-2000)))
  const closed = new Promise((done) => app.once('close', done))
  const passOn = (signal: NodeJS.Signals): boolean => app.kill(signal)
  process.once('SIGINT', passOn).once('SIGTERM', passOn)
  try {
    const [status, signal] = await once(app, 'exit')
    if (status === 0 || app.killed) return undefined
    await Promise.race([closed, delay(LAST_WORDS_MILLISECONDS)])
    const lastLine = log.trim().split('\n').at(-1)
    return lastLine?.replace(/^\[.*?\] /, '') || signal || `status ${status}`
  } catch (error) {
    return (error as Error).message
  } finally {
    process.off('SIGINT', passOn).off('SIGTERM', passOn)
  }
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
