<!-- The variables that index a list: beneath a row of items, or before the numbers of a column. -->
<script lang="ts">
  import { placeMarks } from '../../../debugger/figure/layout/index-marks'
  import type { MarkedBox } from '../../../debugger/figure/layout/scene'

  const { marked }: { marked: MarkedBox } = $props()
</script>

{#each placeMarks(marked) as { label, isLapsed, text, x, y, offset } (label)}
  <g class="index-mark" class:lapsed={isLapsed} style:transform="translate({x}px, {y}px)">
    {#if offset}
      <path d="M0 2l4 5h-8z" />
      <text {...offset} text-anchor="middle">{text}</text>
    {:else}
      <text>{text}</text>
    {/if}
  </g>
{/each}

<style>
  g {
    fill: var(--now-ink);
    font-size: 10.5px;
    font-weight: 700;
    transition: transform var(--glide);
  }

  path {
    fill: var(--now);
  }

  .lapsed path {
    fill: none;
    stroke: var(--now);
  }
</style>
