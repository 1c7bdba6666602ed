// Makes the .vsix, looks into it, and debugs with the adapter that it holds.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import { extname, join, posix } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { beforeAll, expect, test } from 'vitest'
import { Launch } from '../../cli/dap/requests'
import { Client } from '../../cli/dap/testing'
import { Folder } from '../../cli/testing'
import { languageById, languageOfFile, languages } from '../../engines/registry'
import { languageConfiguration } from './language-configuration'
import { manifestOf } from './manifest'

let files
let manifest
const text = (path) => strFromU8(files[posix.join('extension', path)])

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'tapedeck-vsix-'))
  const vsix = join(folder, 'a.vsix')
  execFileSync(process.execPath, ['--import', 'tsx', 'vscode/packaging/main.ts', vsix])
  files = unzipSync(readFileSync(vsix))
  rmSync(folder, { recursive: true })
  manifest = JSON.parse(text('package.json'))
})

test('it holds every file that it names, and gives each a content type', () => {
  const { languages, grammars } = manifest.contributes
  const named = [
    manifest.main,
    manifest.icon,
    ...languages.map((it) => it.configuration),
    ...grammars.map((it) => it.path),
  ]
  const assets = strFromU8(files['extension.vsixmanifest']).match(/extension\/[\w.]+/g)
  const paths = Object.keys(files)
  expect(paths).toEqual(
    expect.arrayContaining([...assets, ...named.map((it) => posix.join('extension', it))]),
  )
  const types = strFromU8(files['[Content_Types].xml'])
  for (const path of paths.filter((it) => it !== '[Content_Types].xml')) {
    expect(types).toMatch(new RegExp(`"${extname(path)}" ContentType="\\w+/`))
  }
})

test('its code needs only Node and VS Code, and the licences of what is bundled go along', () => {
  const code = Object.keys(files).filter((path) => path.endsWith('.cjs'))
  const needed = code
    .flatMap((path) => [
      ...strFromU8(files[path]).matchAll(/(?<![.\w])require\(["'`]([^."'`][^"'`]*)/g),
    ])
    .map(([, name]) => name)
  expect([...new Set(needed.filter((name) => !isBuiltin(name)))]).toEqual(['vscode'])
  for (const name of ['@vscode/debugadapter', 'valibot', 'pathe']) {
    expect(text('NOTICES.txt')).toMatch(new RegExp(`^${name} \\d`, 'm'))
  }
  expect(text('LICENSE.txt')).toBe(readFileSync('LICENSE', 'utf8'))
})

test("launch.json's schema has the adapter's arguments, but for those that the extension sets", () => {
  const { properties } = manifest.contributes.debuggers[0].configurationAttributes.launch
  const all = [...Object.keys(properties), 'text', 'interactive', 'noDebug']
  expect(all.sort()).toEqual(Object.keys(Launch.entries).sort())
})

test('a new language is declared throughout, and takes no extension that VS Code has', () => {
  const added = { ...languageById('brainfuck'), id: 'new', extensions: ['.pl', '.new'] }
  const { contributes } = manifestOf([...languages, added])
  expect(contributes.languages.map((it) => it.extensions)).toEqual([
    ...languages.map((it) => it.extensions),
    ['.new'],
  ])
  expect(contributes.grammars.at(-1)).toMatchObject({ language: 'new' })
  expect(contributes.breakpoints).toContainEqual({ language: 'new' })
  expect(contributes.debuggers[0].languages).toContain('new')
  expect(contributes.configuration.properties['tapedeck.new.cell-bits']).toMatchObject({
    default: 8,
  })
})

test.each([
  ['amethyst', 'def f(x)', 'opens'],
  ['amethyst', '  else', 'closes opens'],
  ['amethyst', '  end', 'closes'],
  ['amethyst', 'if a then b end', ''],
  ['amethyst', 'a = 1 if b', ''],
  ['pragmash', '} else {', 'closes opens'],
  ['pragmash', 'puts { a', ''],
  ['pipescript', '  else', 'closes opens'],
  ['pipescript', 'log 1', ''],
])('in %s, the indenting rules say of %j: %s', async (id, line, expected) => {
  const { indentationRules: rules } = await languageConfiguration(languageById(id))
  const says = ({ pattern, flags }, word) => (new RegExp(pattern, flags).test(line) ? [word] : [])
  const said = [
    ...says(rules.decreaseIndentPattern, 'closes'),
    ...says(rules.increaseIndentPattern, 'opens'),
  ]
  expect(said.join(' ')).toBe(expected)
})

test('once active, it has the commands that it declares, and help at the right place', async () => {
  const folder = new Folder({ ...files, 'node_modules/vscode.js': '' })
  const require = createRequire(folder.path('extension/'))
  const registered = {}
  // Each register function keeps what it is given, and each class its arguments.
  const registry = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) =>
          (registered[name] ??= []).push(args),
    },
  )
  const Kept = function (...args) {
    this.args = args
  }
  class MarkdownString {
    value = ''
    appendMarkdown = (text) => Object.assign(this, { value: this.value + text })
    appendCodeblock = this.appendMarkdown
    appendText = this.appendMarkdown
  }
  Object.assign(require('vscode'), {
    ...{ commands: registry, debug: registry, languages: registry, workspace: registry },
    ...{ ThemeIcon: Kept, Range: Kept, Hover: Kept, MarkdownString, CompletionItemKind: {} },
    Uri: { joinPath: () => ({}) },
  })
  require(manifest.main).activate({ subscriptions: [] })
  expect(registered.registerCommand.map(([name]) => name)).toEqual(
    manifest.contributes.commands.map((it) => it.command),
  )

  const document = { languageId: 'jaiva', getText: () => 'maak total <- 1!\r\n  voetsek! to' }
  const [[, { provideHover }]] = registered.registerHoverProvider
  const [card, range] = (await provideHover(document, { line: 1, character: 4 })).args
  expect([card.value, range.args]).toEqual([expect.stringContaining('Break'), [1, 2, 1, 9]])
  const [[, { provideCompletionItems }]] = registered.registerCompletionItemProvider
  const items = await provideCompletionItems(document, { line: 1, character: 13 })
  expect(items.find(({ label }) => label === 'total').range.args).toEqual([1, 11, 1, 13])
  expect(items.find(({ label }) => label === 'm_toRad').documentation.value).toContain('jaiva/math')
})

test('its adapter steps back and forth in every language, away from the project and with no PATH', async () => {
  const client = new Client(files, (folder) => {
    Object.assign(folder.env, { PATH: '', KEPT: 'yes', ELECTRON_RUN_AS_NODE: '1' })
    return folder.spawn(process.execPath, [folder.path('extension/adapter.cjs')])
  })
  client.folder.write('env.wal', "[-> [$_ 'KEPT']]\n[-> [$_ 'ELECTRON_RUN_AS_NODE']]")
  await client.open('env.wal', { noDebug: true })
  expect(client.outputs()).toEqual(['yes\n'])
  expect(client.outputs('stderr').join('')).toContain('env.wal:2:')

  for (const language of languages) {
    const examples = join(process.cwd(), 'resources/examples', language.id)
    const program = join(examples, readdirSync(examples).find(languageOfFile))
    await client.go('restart', { arguments: { program, stopOnEntry: true, seed: 1 } })
    const entry = await client.top()
    await client.go('stepIn', { granularity: 'instruction' })
    await client.go('stepIn', { granularity: 'instruction' })
    await client.go('stepBack', { granularity: 'instruction' })
    expect(await client.value('step'), language.id).toBe('1')
    expect(await client.go('reverseContinue')).toMatchObject({ reason: 'entry' })
    expect(await client.top()).toEqual(entry)
  }
})
