import { formatCount } from '../../engines/core/limits'
import { languageById } from '../../engines/registry'
import { encodeTrace } from './file'
import { MOST_STEPS, TraceError, type Trace } from './format'
import { readLivePlayer, readPlayer, toHtml } from './html'
import { describeOmission } from './limits'
import { liveProgramOf } from './live-program'
import { MOST_COLUMNS, tableOf, toCsv, toMarkdown } from './table'

export const EXPORT_FORMATS = ['tape', 'html', 'csv', 'md'] as const
export type ExportFormat = (typeof EXPORT_FORMATS)[number]

export interface Exported {
  bytes: Uint8Array
  /** What did not fit. */
  notice?: string
}

export async function exportTrace(
  trace: Trace,
  format: ExportFormat,
  readBuilt: (name: string) => Promise<string>,
  /** Whether a page gets its language's engine. */
  isLive = false,
): Promise<Exported> {
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text)
  const notice = describeOmissions(trace)
  if (format === 'tape') return { bytes: encodeTrace(trace), notice }
  if (format === 'html' && isLive) {
    const { language: id } = trace.header.launch
    const language = languageById(id)
    if (!language) throw new TraceError(`there is no engine for the language '${id}'`)
    const player = await readLivePlayer(readBuilt, language.mapsTo ? [id, language.mapsTo] : [id])
    return { bytes: encode(toHtml(trace, player, liveProgramOf(trace))), notice }
  }
  if (format === 'html')
    return { bytes: encode(toHtml(trace, await readPlayer(readBuilt))), notice }
  const table = tableOf(trace)
  const left = `the table has room for ${MOST_COLUMNS} values; ${formatCount(table.omitted)} are left out`
  const cut = table.cutAt !== undefined && `the table is full at step ${formatCount(table.cutAt)}`
  return {
    bytes: encode(format === 'csv' ? toCsv(table) : toMarkdown(table)),
    notice: [table.omitted > 0 && left, cut, notice].filter(Boolean).join('; ') || undefined,
  }
}

/** Says so if a limit has left out some of the data. */
export function describeOmissions({ header: { omitted } }: Trace): string | undefined {
  return omitted && `not recorded: ${omitted.map((it) => describeOmission(...it)).join('; ')}`
}

/** Says so if the recording ends before the run or the range did. */
export function describeCut({ header: { ending, to, frameCount } }: Trace): string | undefined {
  const at = `the recording is cut at step ${formatCount(to)}`
  if (ending.kind === 'input') return `${at}, where the program waits for input`
  if (ending.kind !== 'limit') return undefined
  const why = frameCount > MOST_STEPS ? `one holds ${formatCount(MOST_STEPS)} steps` : 'it is full'
  return `${at}, since ${why}`
}

export interface Embedded {
  kind: 'file' | 'folder' | 'environment' | 'command' | 'address' | 'input'
  name: string
  /** The value, or the start of the content. */
  preview: string
}

/** What a recording holds of its maker's machine, beside the program itself. */
export function embeddedIn({ header: { recorded, launch } }: Trace): Embedded[] {
  const preview = (content: unknown): string =>
    content instanceof Uint8Array ? new TextDecoder().decode(content.subarray(0, 200)) : ''
  const found = recorded.env.map(([name, preview]): Embedded => ({
    kind: 'environment',
    name,
    preview,
  }))
  for (const { request, outcome } of recorded.effects) {
    const { kind, path, command, url, data } = request
    if (!outcome?.ok) continue
    if (kind === 'readFile' || kind === 'writeFile') {
      found.push({ kind: 'file', name: String(path), preview: preview(data ?? outcome.answer) })
    }
    if (kind === 'list') found.push({ kind: 'folder', name: String(path), preview: 'its names' })
    if (kind === 'exec')
      found.push({ kind: 'command', name: String(command), preview: 'its output' })
    if (kind === 'http') found.push({ kind: 'address', name: String(url), preview: 'the exchange' })
  }
  if (launch.args?.length)
    found.push({ kind: 'input', name: 'arguments', preview: launch.args.join(' ') })
  if (launch.input?.length)
    found.push({ kind: 'input', name: 'input', preview: preview(launch.input) })
  return [...new Map(found.map((it) => [`${it.kind} ${it.name}`, it])).values()]
}
