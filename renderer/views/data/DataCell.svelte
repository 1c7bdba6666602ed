<!-- One slot of a box: a row of a table, an item of a list, or a link on the lower edge. -->
<script lang="ts">
  import { prefersReducedMotion } from 'svelte/motion'
  import type { Access } from '../../../debugger/protocol/diagram'
  import { PADDING, type Cell } from '../../../debugger/figure/layout/shapes'

  interface Props {
    cell: Cell
    access?: Access
    /** See `MarkedBox.arrivals`. */
    arrival?: number
    divide: number
  }

  const { cell, access, arrival, divide }: Props = $props()
  const { look, slot, name, text, bar, x, y, width, height } = $derived(cell)
  const kind = $derived(slot.kind ?? (slot.to ? 'link' : 'plain'))
  const inset = $derived(look === 'row' ? divide : 0)
  let value = $state<SVGGElement>()

  // Two values that change places pass over and under each other.
  $effect(() => {
    if (!arrival || !value || prefersReducedMotion.current) return
    const [from, lift] = [arrival * width, bar ? 0 : Math.sign(arrival) * 11]
    const offsets = [`${from}px, 0`, `${from / 2}px, ${lift}px`, '0, 0']
    const keyframes = offsets.map((offset) => ({ transform: `translate(${offset})` }))
    const animation = value.animate(keyframes, { duration: 320, easing: 'ease-in-out' })
    return () => animation.cancel()
  })
</script>

<g class={[look, access]} transform="translate({x} {y})">
  {#if text.endsWith('…') || name !== slot.name}<title>{slot.name}: {slot.text}</title>{/if}
  {#if access}
    <rect
      class="mark"
      x={inset + 1.5}
      y="1.5"
      width={width - inset - 3}
      height={height - 3}
      rx="3"
    />
  {/if}
  {#if look === 'row'}
    <text class="name" x={divide - PADDING} y={height / 2}>{name}</text>
    <text class={kind} x={divide + PADDING} y={height / 2}>{text}</text>
  {:else if look === 'port'}
    {#if kind === 'null'}<path class="ground" d="M{width / 2} {height}v5m-4 0h8" />{/if}
    <text class="name" x={width / 2} y={height / 2}>{name}{slot.kind === 'cut' ? '…' : ''}</text>
  {:else}
    <text class="index" x={width / 2} y={bar ? height - 8 : 8.5}>{name}</text>
    <g bind:this={value}>
      {#if bar}<rect class="pillar" x="4" width={width - 8} rx="2" {...bar} />{/if}
      <text class={kind} x={width / 2} y={height - (bar ? 21 : 11)}>{text}</text>
    </g>
  {/if}
</g>

<style>
  text {
    fill: var(--text);
  }

  .item text,
  .port text {
    text-anchor: middle;
  }

  .row .name {
    text-anchor: end;
  }

  .name {
    fill: var(--soft);
  }

  .port .name {
    font-size: 10.5px;
  }

  .ground {
    stroke: var(--faint);
  }

  .index {
    fill: var(--faint);
    font-size: 8.5px;
  }

  .string {
    fill: var(--syntax-string);
  }

  .null,
  .link,
  .cut {
    fill: var(--faint);
  }

  .null,
  .code {
    font-style: italic;
  }

  .code {
    fill: var(--syntax-keyword);
  }

  .pillar {
    fill: var(--line-strong);
  }

  .read .mark {
    fill: var(--info-wash);
    stroke: var(--info);
    stroke-dasharray: 3 2;
  }

  .read .pillar {
    fill: var(--info);
  }

  .changed .mark {
    fill: var(--changed-wash);
    stroke: var(--changed);
    stroke-width: 1.5;
  }

  .changed .pillar,
  .changed text:not(.index) {
    fill: var(--changed);
    font-weight: 700;
  }
</style>
