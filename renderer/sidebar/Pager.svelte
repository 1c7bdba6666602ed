<!-- Moves a window over a long list. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left'
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import { formatCount } from '../../engines/core/limits'
  import IconButton from '../controls/IconButton.svelte'
  import { useStage } from '../state/stage'

  interface Props {
    start: number
    count: number
    size: number
    depth?: number
    onchange(start: number): void
  }

  const { start, count, size, depth = 0, onchange }: Props = $props()
  const { debug } = useStage()
  const go = (to: number): void => onchange(Math.max(0, Math.min(Math.floor(to) || 0, size - 1)))
</script>

{#if size > count}
  <div class="row faint" style:--depth={depth}>
    {#if debug.hasData}
      <IconButton
        label="Previous page"
        icon={ChevronLeft}
        small
        disabled={start === 0}
        onclick={() => go(start - count)}
      />
      <input
        class="field small mono"
        aria-label="Show from"
        inputmode="numeric"
        size="7"
        value={start}
        onchange={({ currentTarget }) => go(Number(currentTarget.value.replaceAll(',', '')))}
      />
      <span class="clipped">of {formatCount(size)}</span>
      <IconButton
        label="Next page"
        icon={ChevronRight}
        small
        disabled={start + count >= size}
        onclick={() => go(start + count)}
      />
    {:else}
      The first {count} of {formatCount(size)} were recorded
    {/if}
  </div>
{/if}

<style>
  .row {
    min-height: 1.75rem;
    padding-left: calc(0.75rem + var(--depth) * 0.875rem);
  }
</style>
