import { strToU8, zlibSync } from 'fflate'
import { basename } from 'pathe'
import { toBase64, toJson } from '../protocol/encoding'
import { encodeTrace } from './file'
import type { Trace } from './format'
import type { LiveProgram } from './live-program'
import { safeRules } from './safe-highlighting'

/** The built player, which has the app's views and no engine. */
export interface PlayerAssets {
  script: string
  style: string
  /** The licences of the code and fonts in it. */
  notices: string
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:"

/** The player is packed, which makes the page a third of the size. */
const UNPACKER = `
const packed = Uint8Array.from(atob(document.getElementById('player').textContent), (c) => c.charCodeAt(0))
new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'))).text()
  .then((text) => document.body.append(Object.assign(document.createElement('script'), { text })))
`

/** `read` gives a file of the web build. */
export async function readPlayer(read: (name: string) => Promise<string>): Promise<PlayerAssets> {
  const names = ['player/player.js', 'player/player.css', 'NOTICES.txt']
  const [script, style, notices] = await Promise.all(names.map((name) => read(name)))
  return { script, style, notices }
}

/** Loads the chunks that renderer/live/vite.config.ts has grouped, in the page and in its workers. */
function liveScript(groups: string[]): string {
  return `function start(entry) {
const chunks = {}, loaded = {}
${groups.join('')}
function require(name) {
  if (!loaded[name]) chunks[name](loaded[name] = { exports: {} }, loaded[name].exports, require)
  return loaded[name].exports
}
require(entry)
}
function workerScript() { return '(' + start + ')("./worker.js")' }
start('./page.js')`
}

/** The player with the engines of those languages. */
export async function readLivePlayer(
  read: (name: string) => Promise<string>,
  languages: string[],
): Promise<PlayerAssets> {
  const scripts = ['shared', ...languages].map((id) => `live/${id}.js`)
  const names = ['live/live.css', 'NOTICES.txt', ...scripts]
  const [style, notices, ...groups] = await Promise.all(names.map((name) => read(name)))
  return { script: liveScript(groups), style, notices }
}

function titleOf({ lesson, header }: Trace): string {
  return lesson.title || basename(header.launch.path)
}

/** One page that needs nothing else. The recording is in it as base64, so none of it is markup. */
export function toHtml(
  trace: Trace,
  { script, style, notices }: PlayerAssets,
  live?: LiveProgram,
): string {
  const program = live
    ? `<script id="program" type="application/octet-stream">${toBase64(strToU8(toJson(live)))}</script>\n`
    : ''
  const title = titleOf(trace).replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}${live ? '; worker-src blob:' : ''}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
</head>
<body>
<noscript>This recording needs JavaScript to play.</noscript>
<script id="trace" type="application/octet-stream">${toBase64(encodeTrace(forViewing(trace)))}</script>
${program}<script id="player" type="application/octet-stream">${toBase64(zlibSync(strToU8(script)))}</script>
<script>${UNPACKER}</script>
<script id="notices" type="text/plain">
${notices.replace(/<(?=[/!])/g, '< ')}</script>
</body>
</html>
`
}

/** A page gets no journal, and no folder names. It trusts its rules. */
function forViewing(trace: Trace): Trace {
  const { launch, sources, ending } = trace.header
  const header: Trace['header'] = {
    ...trace.header,
    ...safeRules(trace.header),
    launch: {
      language: launch.language,
      path: basename(launch.path),
      text: '',
      input: launch.input,
    },
    recorded: { ...trace.header.recorded, cwd: '', env: [], times: [], effects: [] },
    sources: sources.map((source) => source && { ...source, path: basename(source.path) }),
    ending:
      ending.kind === 'failed'
        ? { ...ending, error: { ...ending.error, path: basename(ending.error.path) } }
        : ending,
  }
  return { ...trace, header, lesson: { ...trace.lesson, source: undefined, unplaced: undefined } }
}
