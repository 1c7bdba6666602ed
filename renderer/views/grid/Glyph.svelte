<!-- Short text on a board. A symbol that leads it is drawn, as a system may have no emoji font. -->
<script lang="ts" module>
  import Banana from '@lucide/svelte/icons/banana'
  import Moon from '@lucide/svelte/icons/moon'

  const DRAWINGS = [
    { symbol: '🍌', Icon: Banana, fill: '#f7d038', color: '#8a6100' },
    { symbol: '💤', Icon: Moon, fill: 'var(--info)', color: 'var(--surface)' },
  ]
</script>

<script lang="ts">
  /** The middle and the height, in cells. */
  const { text, x, y, size }: { text: string; x: number; y: number; size: number } = $props()
  const drawing = $derived(DRAWINGS.find(({ symbol }) => text.startsWith(symbol)))
  const rest = $derived(text.slice(drawing?.symbol.length))
</script>

{#if drawing}
  {@const { Icon, fill, color } = drawing}
  <g transform="translate({x - size / 2} {y - size / 2}) scale({size / 24})">
    <Icon size={24} strokeWidth={1.5} {fill} {color} />
  </g>
{/if}
{#if rest}
  <text x={drawing ? x + size : x} {y} font-size={drawing ? 0.75 * size : size}>{rest}</text>
{/if}

<style>
  text {
    fill: var(--text);
    dominant-baseline: central;
    text-anchor: middle;
  }

  /* Elsewhere an icon is as large as the text around it. */
  g :global(svg) {
    width: 24px;
    height: 24px;
  }
</style>
