import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from '@playwright/test'
import { needElectron, ROOT, test, type Stranger } from './stranger'

const INSTALL = ['install', '--prefer-offline']

test('from the tarball, globally', async ({ stranger }) => {
  const [{ filename }] = JSON.parse(await stranger.run('npm', 'pack', '--json', ROOT))
  await stranger.run('npm', ...INSTALL, '--global', '--prefix=prefix', `./${filename}`)

  const copy = join(stranger.folder, 'prefix/lib/node_modules/tapedeck')
  expect(readdirSync(join(copy, 'node_modules'))).toContain('electron')
  expect(readdirSync(join(copy, 'node_modules'))).not.toContain('svelte')
  const notices = readFileSync(join(copy, 'out/renderer/NOTICES.txt'), 'utf8')
  for (const name of ['commander', 'immer', 'svelte', '@fontsource-variable/inter']) {
    expect(notices).toContain(`\n${name} `)
  }
  await expectToWork(stranger, 'prefix/bin/tapedeck', 'from a tarball.b')
})

test('from a git URL, into a project', async ({ stranger }) => {
  writeFileSync(join(stranger.folder, 'package.json'), '{}')
  await stranger.run('npm', ...INSTALL, `git+${pathToFileURL(ROOT)}`)
  await expectToWork(stranger, 'node_modules/.bin/tapedeck', 'from git.b')
})

async function expectToWork(stranger: Stranger, command: string, file: string): Promise<void> {
  const tapedeck = join(stranger.folder, command)
  stranger.writeProgram(file)
  expect(await stranger.run(tapedeck, 'run', file)).toBe('T')

  stranger.env.ELECTRON_OVERRIDE_DIST_PATH = needElectron()
  stranger.start(tapedeck, file)
  // xwininfo fails if a window closes while it lists them.
  const windows = (): Promise<string> => stranger.run('xwininfo', '-root', '-tree').catch(String)
  await expect.poll(windows).toContain(`"${file} – Tapedeck"`)
}
