<!-- Values in hex and as text. Only the rows in sight exist. -->
<script lang="ts">
  import { formatCell } from '../views/cells.svelte'

  interface Props {
    label: string
    /** The indexes to cover. */
    first: number
    last: number
    bits: number
    read(index: number): number | undefined
    head?: number
    changed?: number[]
    /** The range in sight. */
    shown?: { first: number; count: number }
  }

  let { label, first, last, bits, read, head, changed = [], shown = $bindable() }: Props = $props()
  const ROW_HEIGHT = 20
  /** Browsers cannot scroll much further, so longer dumps scroll in proportion. */
  const TALLEST = 8_000_000

  let scrollTop = $state(0)
  let height = $state(200)
  let width = $state(800)

  const across = $derived(
    [16, 8, 4].find((count) => count * (bits / 4 + 2) * 7.3 + 110 < width) ?? 4,
  )
  const firstRow = $derived(Math.floor(first / across))
  const rowCount = $derived(Math.floor(last / across) - firstRow + 1)
  const tall = $derived(Math.min(TALLEST, rowCount * ROW_HEIGHT))
  const inSight = $derived(Math.ceil(height / ROW_HEIGHT) + 1)
  const scale = $derived(tall < TALLEST ? 1 : (rowCount * ROW_HEIGHT - height) / (tall - height))
  const top = $derived(
    Math.max(0, Math.min(rowCount - 1, Math.floor((scrollTop * scale) / ROW_HEIGHT))),
  )
  const rows = $derived(
    Array.from(
      { length: Math.min(inSight, rowCount - top) },
      (_, i) => (firstRow + top + i) * across,
    ),
  )
  const columns = $derived(Array.from({ length: across }, (_, i) => i))
  const printable = (value = 0): string =>
    value >= 32 && value < 127 ? String.fromCharCode(value) : '·'

  $effect(() => {
    shown = { first: (firstRow + top) * across, count: inSight * across }
  })
</script>

{#snippet cells(row: number, format: (value: number | undefined) => string)}
  {#each columns as column (column)}
    {@const index = row + column}
    {@const isThere = index >= first && index <= last}
    {@const value = isThere ? read(index) : 0}
    <span
      class:faint={value === 0}
      class:absent={!isThere}
      data-tone={changed.includes(index) ? 'changed' : index === head ? 'active' : undefined}
    >
      {format(value)}
    </span>
  {/each}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div
  class="dump mono"
  role="region"
  aria-label={label}
  tabindex="0"
  bind:clientHeight={height}
  bind:clientWidth={width}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
>
  <div
    class="sheet"
    style:height="{tall}px"
    style:padding-top="{scale === 1 ? top * ROW_HEIGHT : scrollTop}px"
  >
    {#each rows as row (row)}
      <div class="line" style:height="{ROW_HEIGHT}px">
        <span class="address faint">{row}</span>
        <span class="hex">{@render cells(row, (value) => formatCell(value, 'hex', bits))}</span>
        <span class="text">{@render cells(row, printable)}</span>
      </div>
    {/each}
  </div>
</div>

<style>
  .dump {
    flex: 1;
    min-height: 0;
    margin-top: 0.375rem;
    overflow: auto;
    font-size: 12px;
  }

  .sheet {
    overflow: hidden;
  }

  .line,
  .hex,
  .text {
    display: flex;
    align-items: center;
    white-space: pre;
  }

  .line {
    gap: 1.25rem;
  }

  .address {
    width: 9ch;
    text-align: end;
  }

  .hex span {
    padding: 0 0.5ch;
  }

  .absent {
    visibility: hidden;
  }

  [data-tone] {
    border-radius: 3px;
    background: var(--wash);
    color: var(--ink);
    font-weight: 700;
  }
</style>
