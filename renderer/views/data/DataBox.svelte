<!-- A frame or an object. -->
<script lang="ts">
  import { formatCount } from '../../../engines/core/limits'
  import DataCell from './DataCell.svelte'
  import IndexMarks from './IndexMarks.svelte'
  import { columnsOf } from '../../../debugger/figure/layout/columns'
  import type { MarkedBox } from '../../../debugger/figure/layout/scene'
  import {
    headerOf,
    RADIUS,
    rulesOf,
    HEADER,
    PADDING,
    SMALL_CHARACTER,
  } from '../../../debugger/figure/layout/shapes'
  import { speechOf } from '../../../debugger/figure/layout/speech'

  interface Props {
    marked: MarkedBox
    id?: string
    isSelected: boolean
  }

  const { marked, id, isSelected }: Props = $props()
  const { box, shape, x, y, accesses, arrivals, pointers } = $derived(marked)
  const { body, cells, divide, isRow } = $derived(shape)
  const tagWidth = $derived(columnsOf(pointers) * SMALL_CHARACTER + 10)
</script>

<g
  {id}
  class={['box', box.kind, { current: marked.isCurrent, rewritten: marked.isRewritten }]}
  role="option"
  aria-label={speechOf(marked)}
  aria-selected={isSelected}
  data-key={encodeURIComponent(box.key)}
  style:transform="translate({x}px, {y}px)"
>
  <g aria-hidden="true">
    <rect class="body" {...body} rx={isRow ? 4 : RADIUS} />
    {#if !isRow}<path class="header" d={headerOf(shape)} />{/if}
    <path class="rules" d={rulesOf(shape)} />
    <rect class="outline" {...body} rx={isRow ? 4 : RADIUS} />
    <text class="title" class:above={isRow} x={isRow ? 1 : PADDING} y={isRow ? 6 : HEADER / 2}>
      {shape.title}
    </text>
    {#each cells as cell, index (index)}
      <DataCell {cell} {divide} access={accesses[index]} arrival={arrivals[index]} />
    {/each}
    {#each shape.notes as { text, x, y }, index (index)}
      <text class="note" {x} {y}>{text}</text>
    {/each}
    {#if box.callsBefore}
      <text class="note" x={body.width / 2} y="-12">
        {formatCount(box.callsBefore)} more {box.callsBefore === 1 ? 'call' : 'calls'}
      </text>
    {/if}
    {#if box.indexes}<IndexMarks {marked} />{/if}
    {#if pointers}
      <g class="tag" transform="translate({body.width / 2} {body.height + 10})">
        <rect x={-tagWidth / 2} y="-7" width={tagWidth} height="14" rx="7" />
        <text>{pointers}</text>
      </g>
    {/if}
  </g>
</g>

<style>
  .box {
    transition: transform var(--glide);
    animation: appear 0.25s ease-out;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }

  .body {
    fill: var(--raised);
  }

  .frame .body {
    fill: var(--sunken);
  }

  .header {
    fill: var(--hover);
  }

  .rules {
    fill: none;
    stroke: var(--line);
  }

  .outline {
    fill: none;
    stroke: var(--line-strong);
  }

  .scope .outline {
    stroke: var(--syntax-keyword);
  }

  .current .header {
    fill: var(--now-wash);
  }

  .current .outline {
    stroke: var(--now);
    stroke-width: 1.5;
  }

  .rewritten .outline {
    stroke: var(--changed);
    stroke-width: 2.5;
  }

  :global(:focus-visible) [aria-selected='true'] .outline {
    stroke: var(--info);
    stroke-width: 2.5;
  }

  .title,
  .note,
  .tag {
    font-size: 10.5px;
  }

  .title {
    fill: var(--soft);
    font-weight: 600;
  }

  .current .title {
    fill: var(--now-ink);
  }

  .above,
  .note {
    fill: var(--faint);
    font-weight: 400;
  }

  .above {
    paint-order: stroke;
    stroke: var(--surface);
    stroke-width: 3;
  }

  .note,
  .tag {
    text-anchor: middle;
  }

  .tag {
    fill: var(--now-ink);
    font-weight: 700;
  }

  .tag rect {
    fill: var(--now-wash);
  }
</style>
