<!--
  Draws whatever views the machine offers. The first is its picture, and gets most of the room.
  The picture of the data takes the place of them all.
-->
<script lang="ts">
  import { tick, type Snippet } from 'svelte'
  import type { ViewPicture } from '../../debugger/protocol/picture'
  import Tabs from '../controls/Tabs.svelte'
  import GridView from './GridView.svelte'
  import LanesView from './LanesView.svelte'
  import ListingView from './ListingView.svelte'
  import PipelineView from './PipelineView.svelte'
  import RegistersView from './RegistersView.svelte'
  import StackView from './StackView.svelte'
  import TableView from './TableView.svelte'
  import TapeView from './TapeView.svelte'
  import { provideViewTabs } from './view-tabs'

  interface Props {
    views: ViewPicture[]
    /** Draws the picture of the data, if there is one. */
    data?: Snippet
    showsData: boolean
    onchoose(showsData: boolean): void
  }

  const { views, data, showsData, onchoose }: Props = $props()
  let pane = $state<HTMLElement>()
  const [main, ...others] = $derived(views)
  const stacks = $derived(others.filter(({ kind }) => kind === 'stack'))
  const rest = $derived(others.filter(({ kind }) => kind !== 'stack' && kind !== 'lanes'))
  const lanes = $derived(others.filter(({ kind }) => kind === 'lanes'))
  const isSquare = $derived(main?.kind === 'grid' && !main.isSource)

  provideViewTabs((title) =>
    data && main && (showsData || title === main.title) ? tabs : undefined,
  )

  /** The tabs are drawn anew in the other view's bar, and must not lose the focus by that. */
  async function choose(tab: string): Promise<void> {
    onchoose(tab === 'data')
    await tick()
    pane?.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus()
  }
</script>

{#snippet tabs()}
  <Tabs
    label="Picture"
    tabs={[
      { id: 'machine', label: main.title },
      { id: 'data', label: 'Data' },
    ]}
    value={showsData ? 'data' : 'machine'}
    onchange={choose}
  />
{/snippet}

{#snippet draw(view: ViewPicture)}
  {#if view.kind === 'tape'}<TapeView {view} />
  {:else if view.kind === 'grid'}<GridView {view} />
  {:else if view.kind === 'stack'}<StackView {view} />
  {:else if view.kind === 'lanes'}<LanesView {view} />
  {:else if view.kind === 'registers'}<RegistersView {view} />
  {:else if view.kind === 'pipeline'}<PipelineView {view} />
  {:else if view.kind === 'listing'}<ListingView {view} />
  {:else}<TableView {view} />
  {/if}
{/snippet}

<div class="card machine" bind:this={pane}>
  {#if showsData}<div class="main">{@render data?.()}</div>{:else}
    {#if main}<div class="main" class:square={isSquare}>
        {#each [main, ...lanes] as view, index (index)}{@render draw(view)}{/each}
      </div>{/if}
    {#each stacks as view, index (index)}<div class="stack">{@render draw(view)}</div>{/each}
    {#if rest.length > 0}
      <div class="rest">
        {#each rest as view, index (index)}{@render draw(view)}{/each}
      </div>
    {/if}
  {/if}
</div>

<style>
  .machine {
    flex-direction: row;
    overflow-x: auto;
  }

  .machine > div {
    display: flex;
  }

  .machine > div + div {
    border-left: 1px solid var(--line);
  }

  .main {
    flex: 5 1 0;
    flex-direction: column;
    min-width: 14rem;
  }

  .main > :global(section + section),
  .main > :global(section + section .body) {
    flex: none;
  }

  .square {
    flex-grow: 3.3;
  }

  @media (min-width: 1400px) {
    .square {
      flex-grow: 7;
    }
  }

  .stack {
    flex: 0 0 8.5rem;
  }

  .rest {
    flex: 4 1 0;
    flex-wrap: wrap;
    align-content: start;
    min-width: 10rem;
    overflow: auto;
  }

  .rest > :global(section) {
    flex: 1 1 auto;
    max-width: 100%;
  }

  .rest :global(.body) {
    flex: none;
  }

  .rest :global(.body:has(.listing)) {
    max-height: 7rem;
  }
</style>
