import type { ViewPicture } from '../debugger/protocol/picture'
import type { Shell } from './state/shell.svelte'
import type { StageModel } from './state/stage'

/** Percent of the height for the source, and of the rest for the machine. */
type Shares = [source: number, machine: number]

type Kind = ViewPicture['kind'] | 'data' | 'wrapped-tape'

const SHARES: Partial<Record<Kind, Shares>> = {
  data: [37, 65],
  tape: [48, 41],
  'wrapped-tape': [34, 60],
  pipeline: [48, 41],
  table: [52, 42],
  grid: [24, 68],
}

/** In large type the bars take more of each pane, and the terminal still needs a few lines. */
const PRESENTING_SHARES: typeof SHARES = { tape: [39, 53], grid: [24, 72] }

/** How panes in rows share the height until the user drags them. Each name is remembered on its own. */
export function layoutOf(
  kind: Kind | undefined,
  { isPresenting, arePanelsLarge }: Shell,
): { name: string; source: number; machine: number } {
  const name = kind ?? 'plain'
  const [source, machine]: Shares = kind ? (SHARES[kind] ?? [34, 56]) : [68, 0]
  if (arePanelsLarge) return { name: `${name}-panels`, source: 20, machine: 28 }
  if (!isPresenting) return { name, source, machine }
  const large = (kind && PRESENTING_SHARES[kind]) ?? [source - 4, Math.max(machine, 62)]
  return { name: `${name}-presenting`, source: large[0], machine: large[1] }
}

/** The selector of each pane. */
export const PANES = {
  source: '.program',
  picture: '.machine',
  panels: "section[aria-label='Panels']",
  sidebar: '.sidebar',
} as const

export type PaneName = keyof typeof PANES

export function paneOf(element: Element | null): PaneName | undefined {
  return (Object.keys(PANES) as PaneName[]).find((pane) => element?.closest(PANES[pane]))
}

/** Sizes stored under the bare `name` are a release's, which kept them for all languages at once. */
export function sizesOf(
  { preferences }: StageModel,
  name: string,
  share: number,
): [number, number] {
  const first = preferences.layout[name]?.[0] ?? share
  return [first, 100 - first]
}

/** A machine with pictures and no scopes, like a tape, has nothing to put under "Variables". */
export function listsVariables({ picture }: StageModel['debug']): boolean {
  return !picture?.views.length || picture.frames.some(({ scopes }) => scopes?.length)
}

/** Whether it is laid out for a frame in a course page, when it has so little height. */
export function fitsFrames({ recording, isInPage }: StageModel): boolean {
  return Boolean(recording ?? isInPage)
}

/** The media query under which the style sheets place the panes. */
export function compactQuery(stage: StageModel): string {
  return `(max-width: 700px)${fitsFrames(stage) ? ', (max-height: 560px)' : ''}`
}

/** The notes are in the sidebar, which then cannot fold. */
export function hasTour({ recording, annotates }: StageModel): boolean {
  return Boolean(recording && (annotates || recording.notes.length > 0))
}

export function showsSidebar(stage: StageModel): boolean {
  const { name, layout } = stage.language
  return hasTour(stage) || (stage.preferences.sidebars[name] ?? !layout?.foldsSidebar)
}

export function toggleSidebar(stage: StageModel): void {
  stage.preferences.sidebars[stage.language.name] = !showsSidebar(stage)
  stage.shell.maximised = undefined
}

/** Forgets the changes for this language, and the sizes that all languages share. */
export function resetLayout({ preferences, language, shell }: StageModel): void {
  preferences.layout = Object.fromEntries(
    Object.entries(preferences.layout).filter(
      ([key]) => key.includes('/') && !key.startsWith(`${language.name}/`),
    ),
  )
  preferences.sidebars = Object.fromEntries(
    Object.entries(preferences.sidebars).filter(([name]) => name !== language.name),
  )
  shell.maximised = undefined
  shell.arePanelsLarge = false
  shell.resets++
}
