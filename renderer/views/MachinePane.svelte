<!-- Draws whatever views the machine offers, side by side. -->
<script lang="ts">
  import type { ViewPicture } from '../../debugger/protocol/picture'
  import GridView from './GridView.svelte'
  import LanesView from './LanesView.svelte'
  import ListingView from './ListingView.svelte'
  import PipelineView from './PipelineView.svelte'
  import RegistersView from './RegistersView.svelte'
  import StackView from './StackView.svelte'
  import TableView from './TableView.svelte'
  import TapeView from './TapeView.svelte'

  const { views }: { views: ViewPicture[] } = $props()
</script>

<div class="card machine">
  {#each views as view, index (`${index}:${view.kind}`)}
    {#if view.kind === 'tape'}<TapeView {view} />
    {:else if view.kind === 'grid'}<GridView {view} />
    {:else if view.kind === 'stack'}<StackView {view} />
    {:else if view.kind === 'lanes'}<LanesView {view} />
    {:else if view.kind === 'registers'}<RegistersView {view} />
    {:else if view.kind === 'pipeline'}<PipelineView {view} />
    {:else if view.kind === 'listing'}<ListingView {view} />
    {:else}<TableView {view} />
    {/if}
  {/each}
</div>

<style>
  .machine {
    flex-direction: row;
    gap: 1px;
    overflow-x: auto;
    background: var(--line);
  }
</style>
