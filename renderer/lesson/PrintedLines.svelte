<script lang="ts">
  import type { PrintedLine } from './handout'

  const { lines, isListing }: { lines: PrintedLine[]; isListing?: boolean } = $props()
  const hasColumns = $derived(
    isListing && lines.length > 12 && lines.every(({ before }) => before.length <= 44),
  )
</script>

<ol class="mono" style:columns={hasColumns ? 2 : undefined}>
  {#each lines as { number, before, marked, after } (number)}
    <li>
      <span class="faint">{number}</span>
      <pre>{before}{#if marked}<mark>{marked}</mark>{/if}{after}</pre>
    </li>
  {/each}
</ol>

<style>
  ol {
    padding: 0.25rem 0.5rem;
    border: 1px solid var(--line-strong);
    border-radius: 0.375rem;
  }

  li {
    display: grid;
    gap: 1.5ch;
    grid-template-columns: minmax(2ch, max-content) minmax(0, 1fr);
    break-inside: avoid;
  }

  span {
    text-align: end;
  }

  pre {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  mark {
    padding: 0 0.125rem;
    border: 1.5px solid var(--now-ink);
    background: var(--now-wash);
    font-weight: 700;
  }
</style>
