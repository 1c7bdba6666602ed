<script lang="ts">
  import { glyph } from '../../../engines/kit/scopes/inspect'
  import { useStage } from '../../state/stage'
  import { formatCell, formatIndex } from '../cells.svelte'

  interface Props {
    index: number
    /** As a CSS translation. */
    place: string
    /** In a row of a wrapped tape, which has its own labels. */
    isCompact: boolean
    value: number | undefined
    bits: number
    name?: string
    isHead: boolean
    isSelected: boolean
    isChanged: boolean
    isWatched: boolean
    onmenu(event: MouseEvent): void
    onedit(event: MouseEvent): void
  }

  const {
    index,
    place,
    isCompact,
    value,
    bits,
    name,
    isHead,
    isSelected,
    isChanged,
    isWatched,
    onmenu,
    onedit,
  }: Props = $props()
  const { preferences } = useStage()
  const text = $derived(formatCell(value, preferences.radix, bits))
  const aside = $derived(preferences.radix === 'character' ? value : glyph(value ?? 0))
</script>

<!-- svelte-ignore a11y_click_events_have_key_events (the list handles the keys) -->
<div
  id="cell-{index}"
  class="cell"
  class:compact={isCompact}
  class:zero={value === 0}
  class:changed={isChanged}
  role="option"
  tabindex="-1"
  aria-label="cell {index}{name ? ` (${name})` : ''}: {text}"
  aria-selected={isSelected}
  aria-current={isHead}
  style:translate={place}
  title={isCompact ? `cell ${formatIndex(index)}` : undefined}
  onclick={onmenu}
  oncontextmenu={onmenu}
  ondblclick={onedit}
>
  {#if !isCompact}<span class="index">{formatIndex(index)}</span>{/if}
  <span class="box">
    <b>{text}</b>
    {#if !isCompact}<span>{aside}</span>{/if}
    {#if isWatched}<i class="dot"></i>{/if}
  </span>
</div>

<style>
  .cell {
    position: absolute;
    top: var(--top);
    display: grid;
    grid-template: var(--above) var(--box) / 100%;
    width: calc(var(--pitch) - 0.25rem);
    outline: none;
    font-family: var(--mono);
    text-align: center;
    cursor: pointer;
    transition: var(--glide);
  }

  .index {
    overflow: hidden;
    color: var(--faint);
    font-size: 0.625rem;
  }

  .box {
    position: relative;
    display: grid;
    grid-template-rows: 1.6rem 0.9rem;
    align-items: end;
    border: 1px solid var(--line-strong);
    border-radius: 0.4375rem;
    background: var(--raised);
    color: var(--faint);
    font-size: 0.6875rem;
    line-height: 1.2;
  }

  b {
    color: var(--text);
    font-size: 0.9375rem;
    font-weight: 600;
  }

  .compact {
    grid-template-rows: var(--box);
  }

  .compact .box {
    grid-template-rows: 100%;
    align-items: center;
  }

  .compact b {
    font-size: 0.8125rem;
  }

  .zero .box {
    border-color: var(--line);
    background: var(--sunken);
  }

  .zero b {
    color: var(--faint);
    font-weight: 400;
  }

  [aria-current='true'] .index {
    color: var(--now-ink);
    font-weight: 700;
  }

  [aria-current='true'] .box {
    background: var(--now-wash);
  }

  .changed .box {
    border-color: var(--changed);
    background: var(--changed-wash);
  }

  .changed b {
    color: var(--changed);
    text-decoration: underline;
    text-underline-offset: 0.15em;
  }

  [aria-selected='true'] .box,
  .cell:hover .box {
    outline: 2px solid var(--selection);
  }

  .dot {
    position: absolute;
    top: 0.1875rem;
    right: 0.1875rem;
    width: 0.375rem;
    height: 0.375rem;
  }
</style>
