<!-- The open files and what the run has entered, each in a tab, with generated code beside them. -->
<script lang="ts">
  import SquareEqual from '@lucide/svelte/icons/square-equal'
  import { basename } from 'pathe'
  import { tick, untrack, type Snippet } from 'svelte'
  import type { SourceRange } from '../../debugger/protocol/events'
  import type { Range, RemarkInfo } from '../../debugger/protocol/picture'
  import {
    isGeneratedPath,
    type Counterparts,
    type Diagnostic,
    type Profile,
    type SourceInfo,
  } from '../../debugger/protocol/state'
  import { Source } from '../../engines/core/source'
  import IconButton from '../controls/IconButton.svelte'
  import Split from '../controls/Split.svelte'
  import { isDialogOpen } from '../keys'
  import type { Reveal } from '../state/debug-model.svelte'
  import { sizesOf } from '../layout'
  import { useStage } from '../state/stage'
  import type { Tab } from '../state/tab.svelte'
  import { Causes } from './causes.svelte'
  import Editor from './Editor.svelte'
  import FileTabs from './FileTabs.svelte'
  import GeneratedPane from './GeneratedPane.svelte'
  import type { Current } from './overlays'
  import RerunBanner from './RerunBanner.svelte'
  import WorkingPane from './WorkingPane.svelte'

  const { actions, banners }: { actions?: Snippet; banners?: Snippet } = $props()
  const stage = useStage()
  const { debug, workspace, shell, preferences } = stage
  const causes = new Causes(debug)
  const WORKING = 'Working'

  /** By the ids of their tabs. */
  const editors = $state<Record<string, Editor | undefined>>({})
  let viewedEditor = $state<Editor>()
  let generatedPane = $state<GeneratedPane>()
  let counterparts = $state.raw<Counterparts>()
  /** The piece of the working that is pointed at. */
  let piece = $state.raw<SourceRange>()

  /** A recording has no tab but its program's, which is read-only like its other sources. */
  const viewedSource = $derived(debug.viewed ?? (workspace ? undefined : 0))
  const viewed = $derived.by((): SourceInfo | undefined =>
    viewedSource === 0 ? { ...stage.main, kind: 'file' } : debug.sources.get(viewedSource ?? 0),
  )
  const shownEditor = $derived(viewed ? viewedEditor : editors[workspace?.shown.id ?? ''])
  const generated = $derived(debug.info.generated)
  const { error, errorSource = 0, status } = $derived(debug.state)
  const isCurrent = $derived(!debug.isStale && debug.isLoaded)
  const wantsWorking = $derived(!preferences.closedSections.includes(WORKING))
  const showsWorking = $derived(debug.info.reportsValues && (wantsWorking || causes.current))
  const isGrid = $derived(debug.picture?.views.some(({ kind }) => kind === 'grid'))
  const standsIn = $derived(debug.location?.source)

  /** A tab's number in a `Location`, if the run has the very text that the tab has. */
  function sourceOf(tab: Tab): number | undefined {
    if (tab === workspace?.program) return 0
    const path = workspace?.pathOf(tab)
    const fits = ({ source }: { source: number }): boolean =>
      debug.sources.get(source)?.text === tab.text
    return debug.state.imports?.find((it) => it.path === path && fits(it))?.source
  }

  function syntaxErrorIn(tab: Tab): Diagnostic | undefined {
    const held = workspace?.debug.change?.error
    if (held) return held.path === workspace.pathOf(tab) ? held : undefined
    return tab === workspace?.program && status === 'invalid' && !debug.isStale ? error : undefined
  }

  function refusalOf({ kind }: SourceInfo): string {
    if (!workspace) return 'A recording is read-only.'
    if (kind === 'code')
      return 'This code is read-only: it is evaluated or built in, and in no file.'
    return 'This is the text that the run read, which is read-only. The file has a tab of its own.'
  }

  function currentIn(source?: number): Current | undefined {
    if (!debug.location || debug.location.source !== source) return undefined
    return { ...debug.location, tone: debug.frame > 0 ? 'info' : error ? 'bad' : 'active' }
  }

  function pieceIn(source?: number): SourceRange[] | undefined {
    return showsWorking && piece && piece.source === source ? [piece] : undefined
  }

  const tour = stage.recording?.tour
  const isPicking = $derived(tour !== undefined && tour.picksIn === viewedSource)

  function pickedIn({ text }: SourceInfo): Range[] | undefined {
    const source = isPicking ? new Source('', text) : undefined
    const line = tour?.pickedLine ?? 0
    const isLine = source && Number.isInteger(line) && line >= 1 && line <= source.lineCount
    return isLine ? [source.lineSpan(line)] : undefined
  }

  function remarksIn(source?: number): RemarkInfo[] {
    if (debug.isStale) return []
    const remarks = debug.state.picture?.remarks ?? []
    const fault: RemarkInfo[] = error
      ? [{ source: errorSource, line: error.line, text: error.message, tone: 'bad' }]
      : []
    return [...fault, ...remarks].filter((remark) => remark.source === source)
  }

  function heatIn(source?: number): Profile['heat'] | undefined {
    return isCurrent ? debug.heat?.filter((it) => it.source === source) : undefined
  }

  stage.format = () =>
    shownEditor?.format(workspace?.languageOf(workspace.shown)?.name ?? 'Plain text')

  stage.noteAround = (offset) =>
    (workspace ? editors[workspace.program.id] : viewedEditor)?.noteAround(offset)

  let wishes = 0
  /** Shows the tab that has the text of a source, or else that text itself. */
  async function show(source: number): Promise<void> {
    const mine = ++wishes
    await debug.loadSource(source)
    const info = debug.sources.get(source)
    const imported = info?.kind === 'file' ? await workspace?.imports.tabOf(info) : undefined
    if (mine !== wishes) return
    // The run may have caught up with the tab meanwhile.
    const fits = imported?.text === debug.sources.get(source)?.text
    const tab = source === 0 ? workspace?.program : fits && imported
    if (tab) workspace?.show(tab)
    else debug.viewed = debug.sources.has(source) ? source : undefined
  }

  async function reveal(place: Reveal): Promise<void> {
    if ('source' in place) await show(place.source)
    else if (isGeneratedPath(place.path)) return generatedPane?.reveal(place)
    else if (!(await workspace?.imports.show(place.path))) return
    await tick()
    shownEditor?.reveal(place)
  }

  let pointed = 0
  async function point(inGenerated: boolean, offset: number | undefined): Promise<void> {
    const mine = ++pointed
    const isAsked = offset !== undefined && generated && isCurrent
    const isRegenerated = debug.picture?.generated?.isRegenerated
    const found = isAsked
      ? await debug.client.request('counterparts', { inGenerated, offset, isRegenerated })
      : undefined
    if (mine === pointed) counterparts = found
  }

  /** The position that was last followed. Until that changes, the user chooses the tab. */
  let followed: string | undefined
  $effect(() => {
    const position = `${debug.step} ${debug.point} ${debug.frame} ${debug.frameChoices} ${status} ${standsIn}`
    const isRacing = status === 'running' && preferences.speed === 0
    if (debug.isStale || position === followed) return
    followed = position
    // An edit in any tab loads the program again, which must not take that tab away.
    if (isRacing || (workspace && status === 'ready')) return
    const source = standsIn ?? (status === 'finished' ? 0 : undefined)
    if (source !== undefined) untrack(() => void show(source))
  })

  $effect(() => {
    const path = workspace?.pathOf(workspace.shown)
    for (const it of debug.state.imports ?? []) {
      if (it.path === path) untrack(() => void debug.loadSource(it.source))
    }
  })

  // Each wish is granted once, and not again when a recording closes.
  $effect(() => {
    const place = debug.reveal
    debug.reveal = undefined
    if (place) untrack(() => void reveal(place))
  })

  $effect(() => {
    if (!debug.focusWish) return
    debug.focusWish = undefined
    void tick().then(() => isDialogOpen() || shownEditor?.focus())
  })
</script>

{#snippet program()}
  <section class="card program" aria-label="Source">
    <div class="bar">
      <FileTabs />
      <span class="spacer"></span>
      {@render actions?.()}
      {#if debug.info.reportsValues}
        <IconButton
          label="Show the working"
          icon={SquareEqual}
          aria-pressed={wantsWorking}
          onclick={() => shell.toggleSection(WORKING)}
        />
      {/if}
    </div>
    {@render banners?.()}
    <div class="texts">
      <div class="pages">
        {#if workspace}
          {#each workspace.tabs as tab (tab.editor)}
            {@const source = sourceOf(tab)}
            {@const isProgram = tab === workspace.program}
            <Editor
              bind:this={editors[tab.id]}
              label={isProgram ? 'Program' : tab.name}
              isHidden={viewed !== undefined || tab !== workspace.shown}
              keeper={tab.editor}
              {source}
              text={tab.text}
              path={workspace.pathOf(tab)}
              highlighting={workspace.languageOf(tab)?.highlighting}
              lineComment={workspace.languageOf(tab)?.lineComment}
              helpFor={workspace.languageOf(tab)?.id}
              options={workspace.optionsOf(tab)}
              keptLength={workspace.languageOf(tab)?.keptLength}
              wraps={preferences.wrapsLines && !workspace.languageOf(tab)?.isGrid}
              current={currentIn(source)}
              remarks={remarksIn(source)}
              heat={heatIn(source)}
              counterparts={pieceIn(source) ?? (isProgram ? counterparts?.source : undefined)}
              syntaxError={syntaxErrorIn(tab)}
              onedit={tab.document.compiled ? undefined : (text) => tab.edit(text)}
              refusal="This text is from a source map, and read-only. Save it to edit a copy."
              onpoint={(offset) => isProgram && void point(false, offset)}
            />
          {/each}
        {/if}
        {#if viewed}
          {#key viewedSource}
            <Editor
              bind:this={viewedEditor}
              label={viewedSource === 0 ? 'Program' : basename(viewed.path)}
              source={viewedSource}
              text={viewed.text}
              wraps={preferences.wrapsLines && !isGrid}
              options={workspace?.setup.options ?? stage.recording?.trace.header.launch.options}
              highlighting={stage.language.highlighting}
              helpFor={workspace?.language.id ?? stage.recording?.trace.header.launch.language}
              current={currentIn(viewedSource)}
              remarks={remarksIn(viewedSource)}
              heat={heatIn(viewedSource)}
              counterparts={pickedIn(viewed) ??
                pieceIn(viewedSource) ??
                (viewedSource === 0 ? counterparts?.source : undefined)}
              refusal={refusalOf(viewed)}
              onpick={tour && isPicking ? (line) => (tour.pickedLine = line) : undefined}
              onpoint={(offset) => viewedSource === 0 && void point(false, offset)}
            />
          {/key}
        {/if}
      </div>
      {#if showsWorking}<WorkingPane {causes} onpoint={(range) => (piece = range)} />{/if}
    </div>
    {#if workspace}<RerunBanner debug={workspace.debug} />{/if}
  </section>
{/snippet}

{#snippet beside()}
  {#if generated}
    <GeneratedPane
      bind:this={generatedPane}
      {generated}
      {isCurrent}
      counterparts={counterparts?.generated}
      onpoint={(offset) => void point(true, offset)}
    />
  {/if}
{/snippet}

<Split
  name="{stage.language.name}/source"
  label="Source and generated code"
  direction="horizontal"
  sizes={sizesOf(stage, 'source', 58)}
  first={program}
  second={generated && beside}
/>

<style>
  .bar {
    border-bottom: 1px solid var(--line);
  }

  .bar :global([aria-pressed='true']) {
    background: var(--hover);
    color: var(--text);
  }

  .program {
    container: source / inline-size;
  }

  .texts {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  @container source (max-width: 44rem) {
    .texts {
      flex-direction: column;
    }
  }

  .pages {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
</style>
