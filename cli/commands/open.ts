import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { isMarkdownFile } from '../../debugger/lesson/lesson-file'
import { isTraceFile } from '../../debugger/protocol/file-size'
import { encodeShare } from '../../debugger/protocol/share-link'
import { ownCode } from '../../engines/program-file'
import { pathOfArgument } from '../../host/file-argument'
import { readProgram } from '../../host/program-file'
import { runDesktop } from '../desktop'
import { WEB_BUILD } from '../installation'
import { asUsage, STANDARD_INPUT, UsageError } from '../usage'
import { serveFolder, USUAL_PORT } from '../web-server'

/** A longer address is no use in a terminal. */
const LONGEST_FRAGMENT = 16_000

export async function open(name: string | undefined, flags: { web?: boolean }): Promise<number> {
  if (name === STANDARD_INPUT) {
    throw new UsageError(
      'the app opens only files; to run standard input, use tapedeck run - --lang ID',
    )
  }
  const file = name && asUsage(() => pathOfArgument(name))
  if (file !== undefined && !(existsSync(file) && statSync(file).isFile())) {
    throw new UsageError(`${file}: no such file or command; see tapedeck --help`)
  }
  const obstacle = flags.web ? undefined : await runDesktop(file)
  if (!flags.web && !obstacle) return 0

  const fragment = file === undefined ? '' : fragmentFor(file)
  const { url, server } = await serveFolder(WEB_BUILD, USUAL_PORT)
  const lead = obstacle ? `${obstacle.reason}, so Tapedeck's web build` : "Tapedeck's web build"
  const needed = file && isMarkdownFile(file) ? `${file} and its program` : file
  const advice = fragment === undefined ? `Drop ${needed} on that page to open it.\n` : ''
  process.stdout.write(`${lead} is at ${url}${fragment ?? ''}\n${advice}${obstacle?.remedy ?? ''}`)
  await once(server, 'close')
  return 0
}

/** The server hands out the build alone, so a program travels in the address. */
function fragmentFor(file: string): string | undefined {
  if (isTraceFile(file) || isMarkdownFile(file)) return undefined
  const { text, language } = ownCode(readProgram(file))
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
