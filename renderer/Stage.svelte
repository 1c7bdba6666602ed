<!-- The debugger's views around one run, live or recorded, and how they are arranged. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte'
  import { MediaQuery } from 'svelte/reactivity'
  import type { Commands } from './commands'
  import NoticeList from './controls/NoticeList.svelte'
  import PopupMenu from './controls/PopupMenu.svelte'
  import Split from './controls/Split.svelte'
  import KeysDialog from './dialogs/KeysDialog.svelte'
  import SourcePane from './editor/SourcePane.svelte'
  import { compactQuery, fitsFrames, layoutOf, paneOf, showsSidebar, sizesOf } from './layout'
  import Handout from './lesson/Handout.svelte'
  import PaneRail from './PaneRail.svelte'
  import BottomPane from './panels/BottomPane.svelte'
  import Sidebar from './sidebar/Sidebar.svelte'
  import { stageKeys } from './stage-keys'
  import { provideStage, type StageModel } from './state/stage'
  import { sendSettings } from './state/stage-settings.svelte'
  import Footer from './transport/Footer.svelte'
  import Transport from './transport/Transport.svelte'
  import DataView from './views/data/DataView.svelte'
  import MachinePane from './views/MachinePane.svelte'

  interface Props {
    /** It must not change: put the stage in a `key` block. */
    stage: StageModel
    commands: Commands
    /** On either side of the run controls. */
    start: Snippet
    end: Snippet
    sourceActions?: Snippet
    banners?: Snippet
    /** An exported page has no console, and so none of its code. */
    consolePanel?: Snippet
  }

  const { stage, commands, start, end, sourceActions, banners, consolePanel }: Props = $props()
  const { debug, marks, shell, recording } = provideStage(untrack(() => stage))

  // Generated code stands beside the source, and a listing would show it a second time.
  const views = $derived(
    (debug.picture?.views ?? []).filter(({ kind }) => kind !== 'listing' || !debug.info.generated),
  )
  /** The last run to show a scope. A picture may have none, and the pane must not come and go. */
  let runWithScopes: number | undefined
  const hasData = $derived.by(() => {
    if (debug.picture?.frames.some(({ scopes }) => scopes?.length)) runWithScopes = debug.state.run
    return debug.hasData && runWithScopes === debug.state.run
  })
  /** Whether the data is wanted in place of the language's own picture. */
  let prefersData = $derived.by(() => {
    void stage.language
    return false
  })
  const showsData = $derived(hasData && (prefersData || views.length === 0))
  const kind = $derived(
    views[0]?.kind === 'tape' && marks.tapeWidth ? 'wrapped-tape' : views[0]?.kind,
  )
  const rows = $derived(layoutOf(showsData ? 'data' : kind, shell))
  const { name, layout } = $derived(stage.language)
  /** The last language to show a picture. A slip in typing takes it away, and its pane must stay. */
  let pictured: string | undefined
  const hasPicture = $derived.by(() => {
    if (views.length > 0 || showsData) pictured = name
    return pictured === name
  })
  // The style sheets place the panes then, and expect them all, in rows.
  const compact = new MediaQuery(untrack(() => compactQuery(stage)))
  const wide = new MediaQuery('(min-width: 1400px)')
  const hasSidebar = $derived(compact.current || showsSidebar(stage))
  const arrangement = $derived.by(() => {
    if (!layout || compact.current || shell.isPresenting) return 'rows'
    // With a sidebar, a narrow window has no room for three panes abreast.
    const isCrowded = hasSidebar && !wide.current && layout.arrangement !== 'wide-source'
    return isCrowded ? 'rows' : layout.arrangement
  })
  const [outer, inner] = $derived.by(() => {
    if (arrangement === 'rows' || !layout) return [rows.source, rows.machine]
    const [outer, inner] = layout.shares
    if (arrangement === 'wide-picture' && kind === 'wrapped-tape') return [45, inner]
    if (!shell.arePanelsLarge) return [outer, inner]
    return arrangement === 'wide-source' ? [25, 30] : [Math.max(outer, 70), 22]
  })
  /** Names the sizes: those of rows go by the kind of picture. */
  const variant = $derived(
    arrangement === 'rows'
      ? rows.name
      : `${arrangement}${kind === 'wrapped-tape' ? '-wrapped' : ''}${shell.arePanelsLarge ? '-panels' : ''}`,
  )

  $effect(() => {
    void [name, compact.current]
    shell.maximised = undefined
  })

  $effect(() => {
    // What waits for typing must be in sight.
    const needsPanels = shell.wantsConsole || debug.state.status === 'waiting'
    if (needsPanels && untrack(() => shell.maximised) !== 'panels') shell.maximised = undefined
  })

  function onDoubleClick({ target }: MouseEvent): void {
    if (compact.current || !(target instanceof Element) || !target.matches('.bar, .bar > .spacer'))
      return
    shell.maximised = shell.maximised ? undefined : paneOf(target)
  }

  $effect(() => {
    document.documentElement.dataset.theme = shell.isDark ? 'dark' : 'light'
    document.documentElement.toggleAttribute('data-presenting', shell.isPresenting)
  })

  sendSettings(untrack(() => stage))
  const { onCommandKey, onOtherKey } = stageKeys(
    untrack(() => stage),
    () => commands,
  )
</script>

<svelte:window onkeydowncapture={onCommandKey} onkeydown={onOtherKey} ondblclick={onDoubleClick} />

{#snippet source()}<SourcePane actions={sourceActions} {banners} />{/snippet}
{#snippet data()}<DataView />{/snippet}
{#snippet machine()}<MachinePane
    {views}
    {showsData}
    data={hasData ? data : undefined}
    onchoose={(it) => (prefersData = it)}
  />{/snippet}
{#snippet bottom()}<BottomPane {consolePanel} />{/snippet}
{#snippet sidebar()}<Sidebar />{/snippet}

{#snippet split(
  part: 'column' | 'machine',
  label: string,
  direction: 'horizontal' | 'vertical',
  first: Snippet,
  second?: Snippet,
)}
  <Split
    name="{name}/{part}-{variant}"
    {label}
    {direction}
    sizes={sizesOf(stage, `${part}-${variant}`, part === 'column' ? outer : inner)}
    {first}
    {second}
  />
{/snippet}

{#snippet below()}
  {#if hasPicture}
    {@render split(
      'machine',
      'Machine and panels',
      arrangement === 'rows' ? 'vertical' : 'horizontal',
      machine,
      bottom,
    )}
  {:else}
    {@render bottom()}
  {/if}
{/snippet}

{#snippet sourceAndPanels()}
  {@render split(
    'machine',
    'Source and panels',
    arrangement === 'columns' ? 'vertical' : 'horizontal',
    source,
    bottom,
  )}
{/snippet}

{#snippet column()}
  {#if arrangement === 'rows' || arrangement === 'wide-source'}
    {@render split('column', 'Source and what is below it', 'vertical', source, below)}
  {:else}
    {#key arrangement}
      {@render split(
        'column',
        'Picture',
        arrangement === 'columns' ? 'horizontal' : 'vertical',
        sourceAndPanels,
        hasPicture ? machine : undefined,
      )}
    {/key}
  {/if}
{/snippet}

<div class="stage" class:recorded={recording} class:framed={fitsFrames(stage)}>
  <header>
    <div class="side">{@render start()}</div>
    <Transport {commands} />
    <div class="side end">{@render end()}</div>
  </header>
  <main>
    <div class="desk">
      <div class="panes" data-picture={showsData ? 'data' : kind} data-maximised={shell.maximised}>
        {#key shell.resets}
          <Split
            name="{name}/sidebar"
            label="Sidebar"
            direction="horizontal"
            sizes={sizesOf(stage, 'sidebar', wide.current ? 80 : 73)}
            first={column}
            second={hasSidebar ? sidebar : undefined}
          />{/key}
      </div>
      {#if !compact.current}<PaneRail {commands} {hasPicture} />{/if}
    </div>
    <Footer {commands} />
  </main>
</div>
{#if recording}<Handout {recording} />{/if}
{#if shell.dialog === 'keys'}<KeysDialog onclose={() => (shell.dialog = undefined)} />{/if}
<PopupMenu menus={shell.menus} />
<NoticeList notices={shell.notices} />

<style>
  .stage,
  main {
    display: flex;
    flex-direction: column;
  }

  .stage {
    height: 100vh;
    overflow: hidden;
  }

  main,
  .desk,
  .panes {
    flex: 1;
    min-height: 0;
  }

  .desk {
    display: flex;
  }

  .panes {
    position: relative;
    min-width: 0;
  }

  /* The other panes stay in place, so that they keep their state. */
  .panes[data-maximised] {
    visibility: hidden;
  }

  .panes[data-maximised='source'] :global(.card.program),
  .panes[data-maximised='picture'] :global(.card.machine),
  .panes[data-maximised='panels'] :global(section[aria-label='Panels']),
  .panes[data-maximised='sidebar'] :global(.sidebar) {
    position: absolute;
    z-index: 5;
    inset: 0;
    visibility: visible;
  }

  main {
    padding: 0 0.5rem;
  }

  header,
  .side {
    display: flex;
    align-items: center;
    gap: 0.25rem;
  }

  header {
    gap: 0.75rem;
    padding: 0.4375rem 0.5rem;
  }

  header > :global(.transport) {
    flex: none;
  }

  .side {
    flex: 1 1 0;
  }

  .end {
    justify-content: flex-end;
  }

  .side:not(.end) {
    min-width: 0;
  }

  /* On a phone the panes lie one under another, the tour first. */
  @media (max-width: 700px) {
    .stage {
      height: auto;
      overflow: visible;
    }

    header {
      flex-wrap: wrap;
      gap: 0.375rem;
    }

    header > :global(.transport) {
      flex: 1 0 100%;
      order: 1;
    }

    .end {
      flex: none;
    }

    .panes {
      display: grid;
      gap: 0.375rem;
      grid-template-columns: minmax(0, 1fr);
    }

    .panes :global(.sidebar) {
      display: contents;
    }

    .panes > :global(.card) {
      height: 15rem;
    }

    .panes > :global(.machine) {
      height: 10rem;
    }

    .panes :global(.sidebar > .card) {
      height: auto;
      max-height: none;
    }

    .panes :global(aside section) {
      flex: none;
      max-height: 16rem;
    }

    .panes > :global([aria-label='Panels']) {
      order: 1;
      height: 11rem;
    }

    .panes :global([aria-label='Tour']) {
      order: -1;
    }
  }
</style>
