<!-- One step on paper: its place in the source, the picture, the call stack and the output. -->
<script lang="ts">
  import { formatCount } from '../../engines/core/limits'
  import type { PrintedStep } from './handout'
  import PrintedLines from './PrintedLines.svelte'

  const { state }: { state: PrintedStep } = $props()
  const { lines, generated, calls, moreCalls, data, cells, grid, values, output } = $derived(state)
</script>

{#if lines.length > 0}<PrintedLines {lines} />{/if}
{#if generated}<div class="generated"><PrintedLines lines={generated} /></div>{/if}
<div class="parts">
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- dataSvg escapes the program's text -->
  {#if data}<div class="data">{@html data}</div>{/if}
  {#if grid}<PrintedLines lines={grid} />{/if}
  {#if cells.length > 0}
    <ol class="tape mono">
      {#each cells as { index, name, value, isHead } (index)}
        <li><small>{index}</small><b class:head={isHead}>{value}</b><small>{name}</small></li>
      {/each}
    </ol>
  {/if}
  {#if values.length > 0}
    <section>
      <h3 class="caption">Values</h3>
      {#each values as [name, text] (name)}<p class="mono">{name} = {text}</p>{/each}
    </section>
  {/if}
  {#if output}
    <section>
      <h3 class="caption">Output so far</h3>
      <pre>{output}</pre>
    </section>
  {/if}
  <section class="calls">
    <h3 class="caption">Call stack</h3>
    {#each calls as { call, line }, index (index)}
      <p class="mono">
        {call}
        {#if line}<span class="faint">line {line}</span>{/if}
      </p>
    {/each}
    {#if moreCalls > 0}<small>and {formatCount(moreCalls)} more</small>{/if}
  </section>
</div>

<style>
  .generated {
    margin-top: 0.25rem;
  }

  .parts {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.375rem 1.5rem;
    margin-top: 0.375rem;
    overflow-wrap: anywhere;
  }

  .parts > :global(*) {
    max-width: 100%;
  }

  .data :global(svg) {
    display: block;
    max-width: 100%;
    height: auto;
    max-height: 150mm;
  }

  /* Beside the picture it is a column, and under it a line. */
  .calls {
    display: flex;
    flex: 1 1 9rem;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 1.25rem;
  }

  pre {
    white-space: pre-wrap;
  }

  .tape {
    display: flex;
    flex-wrap: wrap;
    gap: 0.125rem;
  }

  li {
    display: grid;
    align-content: start;
    min-width: 2.25rem;
    text-align: center;
  }

  b {
    padding: 0.25rem;
    border: 1px solid var(--line-strong);
    border-radius: 0.25rem;
    font-weight: 400;
  }

  .head {
    outline: 1.5px solid var(--now-ink);
    background: var(--now-wash);
    font-weight: 700;
  }
</style>
