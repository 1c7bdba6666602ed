<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import { SvelteMap } from 'svelte/reactivity'
  import { PAGE_SIZE, type ScopeInfo } from '../../debugger/protocol/picture'
  import { useStage } from '../state/stage'
  import Pager from './Pager.svelte'
  import Section from './Section.svelte'
  import ValueRow from './ValueRow.svelte'

  const { debug } = useStage()
  const chosen = new SvelteMap<string, boolean>()
  const scopes = $derived(debug.selectedFrame?.scopes?.filter(({ size }) => size > 0))
</script>

<Section title="Variables" grows>
  {#each scopes ?? [] as scope (scope.key)}
    {@const { key, name, folded, start, size }: ScopeInfo = scope}
    {@const isOpen = chosen.get(key) ?? !folded}
    <div role="group" aria-label={name}>
      <button
        type="button"
        class="row small"
        aria-expanded={isOpen}
        onclick={() => chosen.set(key, !isOpen)}
      >
        <ChevronRight /><span class="clipped">{name}</span>
      </button>
      {#if isOpen}
        <Pager
          {start}
          count={PAGE_SIZE}
          {size}
          depth={1}
          onchange={(to) => debug.expand([key], to)}
        />
        <ul>
          {#each scope.variables as variable, index (index)}
            <ValueRow {variable} parent={[key]} />
          {/each}
        </ul>
      {/if}
    </div>
  {:else}
    <p class="empty">
      {scopes || debug.hasData
        ? 'No variables yet.'
        : 'The variables of this frame were not recorded.'}
    </p>
  {/each}
</Section>

<style>
  button {
    gap: 0.25rem;
    width: 100%;
    padding-left: 0.4375rem;
    color: var(--soft);
    font-size: 0.75rem;
    font-weight: 600;
  }

  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
</style>
