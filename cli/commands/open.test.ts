// Runs the built command in a package of its own, where scripts stand in for Electron and for its
// installer.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs'
import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build } from 'vite'
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { decodeShare } from '../../debugger/protocol/share-link'

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'tapedeck-open-')))
const PATIENCE = { timeout: 60_000 }
const BINARY = 'node_modules/electron/dist/electron'
const NOTES_ITS_CALL = `
  const { TAPEDECK_SHELL_FOLDER: shell, ELECTRON_RUN_AS_NODE: asNode } = process.env
  const args = process.argv.slice(2).filter((arg) => arg !== '--no-sandbox')
  require('fs').writeFileSync('call.json', JSON.stringify({ args, shell, asNode }))`
let folder

beforeAll(() =>
  build({
    configFile: 'cli/vite.config.ts',
    build: { outDir: join(scratch, 'cli'), emptyOutDir: true },
  }),
)
afterAll(() => rmSync(scratch, { recursive: true }))

beforeEach(() => {
  folder = mkdtempSync(join(scratch, 'package é '))
  cpSync(join(scratch, 'cli'), join(folder, 'out/cli'), { recursive: true })
  write('out/renderer/index.html', 'the web build')
  write('node_modules/electron/package.json', '{}')
  installer('process.exit(1)')
})

function write(name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true })
  writeFileSync(join(folder, name), content, { mode: 0o755 })
}

const has = (name) => existsSync(join(folder, name))
const electron = (code, name = BINARY) => write(name, `#!${process.execPath}\n${code}`)
const call = () => JSON.parse(readFileSync(join(folder, 'call.json'), 'utf8'))

function installer(code) {
  write('node_modules/electron/install.js', `require('fs').writeFileSync('asked', '')\n${code}`)
}

function tapedeck(args = [], env = {}) {
  const child = spawn(process.execPath, ['out/cli/tapedeck.cjs', ...args], {
    cwd: folder,
    env: { DISPLAY: 'stand-in', ...env },
  })
  const run = { child, stdout: '', stderr: '', ended: once(child, 'close') }
  child.stdout.on('data', (data) => (run.stdout += data))
  child.stderr.on('data', (data) => (run.stderr += data))
  onTestFinished(() => void child.kill())
  return run
}

/** Gives what the command said, once the address in it has answered with the web build. */
async function served(run) {
  await vi.waitUntil(() => run.stdout.endsWith('\n'), PATIENCE)
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(run.stdout)!
  expect(await (await fetch(url)).text()).toBe('the web build')
  expect(run.stderr).toBe('')
  return run.stdout.replace(url, 'URL')
}

const because = (reason) => `${reason}, so Tapedeck's web build is at URL\n`

describe.skipIf(process.platform === 'win32')('with Electron', () => {
  test('it starts the app with the file and the folder of the shell', async () => {
    electron(NOTES_ITS_CALL)
    write('my program.b', '+')
    const run = tapedeck(['my program.b'], { ELECTRON_RUN_AS_NODE: '1' })
    expect(await run.ended).toEqual([0, null])
    expect(call()).toEqual({ args: [folder, join(folder, 'my program.b')], shell: folder })
    expect(run.stdout + run.stderr).toBe('')
    expect(has('asked')).toBe(false)
  })

  test('the first start has the installer fetch the binary', async () => {
    electron(NOTES_ITS_CALL, 'download/Electron.app/run')
    installer(`
      require('fs').renameSync('download', __dirname + '/dist')
      require('fs').writeFileSync(__dirname + '/path.txt', 'Electron.app/run')`)
    expect(await tapedeck().ended).toEqual([0, null])
    expect(call().args).toEqual([folder])
  })

  test('ELECTRON_OVERRIDE_DIST_PATH comes first', async () => {
    electron('process.exit(1)')
    electron(NOTES_ITS_CALL, 'mine/electron')
    const run = tapedeck([], { ELECTRON_OVERRIDE_DIST_PATH: join(folder, 'mine') })
    expect(await run.ended).toEqual([0, null])
    expect(call().args).toEqual([folder])
  })

  test.each(['SIGINT', 'SIGTERM'])('%s ends the app, and serves nothing', async (signal) => {
    electron(`${NOTES_ITS_CALL}\nsetTimeout(() => {}, ${PATIENCE.timeout})`)
    const run = tapedeck()
    await vi.waitUntil(() => has('call.json'), PATIENCE)
    run.child.kill(signal)
    expect(await run.ended).toEqual([0, null])
    expect(run.stdout).toBe('')
  })

  test.each([
    ['no sandbox', `console.error('noise\\n[1:FATAL] no sandbox'); process.exitCode = 1`],
    ['status 3', 'process.exit(3)'],
    ['SIGKILL', `process.kill(process.pid, 'SIGKILL')`],
  ])('if it fails with %s, the web build is served until one Ctrl+C', async (reason, code) => {
    electron(code)
    const run = tapedeck()
    expect(await served(run)).toBe(because(`Electron could not start (${reason})`))
    run.child.kill('SIGINT')
    expect(await run.ended).toEqual([null, 'SIGINT'])
  })

  test('a binary that cannot be run is named', async () => {
    mkdirSync(join(folder, BINARY), { recursive: true })
    const reason = `Electron could not start (spawn ${join(folder, BINARY)} EACCES)`
    expect(await served(tapedeck())).toBe(because(reason))
  })
})

describe('without it', () => {
  const NO_BINARY = because("Electron's binary cannot be had")

  test('a failed download gives one line and the web build', async () => {
    installer(`throw new Error('offline')`)
    expect(await served(tapedeck())).toBe(NO_BINARY)
    expect(has('asked')).toBe(true)
  })

  test('so does a missing package', async () => {
    rmSync(join(folder, 'node_modules'), { recursive: true })
    expect(await served(tapedeck())).toBe(NO_BINARY)
  })

  test('nothing is fetched when another folder is named', async () => {
    expect(await served(tapedeck([], { ELECTRON_OVERRIDE_DIST_PATH: folder }))).toBe(NO_BINARY)
    expect(has('asked')).toBe(false)
  })

  test.runIf(process.platform === 'linux')('nor when there is no display', async () => {
    expect(await served(tapedeck([], { DISPLAY: '' }))).toBe(because('There is no display'))
    expect(has('asked')).toBe(false)
  })

  test('--web puts the program in the address', async () => {
    write('é.B', '+. é')
    const said = await served(tapedeck(['--web', 'é.B']))
    const [, fragment] = /^Tapedeck's web build is at URL(#.*)\n$/.exec(said)!
    expect(decodeShare(fragment)).toMatchObject({
      name: 'é.B',
      language: 'brainfuck',
      text: '+. é',
    })
    expect(has('asked')).toBe(false)
  })

  test.each([
    ['run.tape', ''],
    ['long.b', Array.from({ length: 20_000 }, (_, i) => i * i).join('+')],
  ])('%s does not fit there, and is to be dropped on the page', async (name, content) => {
    write(name, content)
    expect(await served(tapedeck(['--web', name]))).toBe(
      `Tapedeck's web build is at URL\nDrop ${name} on that page to open it.\n`,
    )
  })
})

test.each(['absent.b', 'out', 'out/cli/tapedeck.cjs/x'])('%s is a wrong call', async (name) => {
  const run = tapedeck([name])
  expect(await run.ended).toEqual([2, null])
  expect(run.stderr).toBe(`tapedeck: ${name}: no such file or command; see tapedeck --help\n`)
})
