<!-- A trace table, with fields for its blanks on the page and room for them on paper. -->
<script lang="ts">
  import { blanksOf, type AnswerKey } from '../../debugger/lesson/answer-key'
  import { onEnter } from '../keys'
  import type { Exercise } from '../state/tour.svelte'
  import { VERBATIM } from './verbatim'

  interface Props {
    table: Extract<AnswerKey, { kind: 'table' }>
    /** What is in the fields. Without it there are none. */
    typed?: string[]
    answer?: Exercise['answer']
    /** It shows what belongs in the blanks. */
    isKey?: boolean
    oncheck?(): void
  }

  let { table, typed = $bindable(), answer, isKey, oncheck }: Props = $props()
  const numbers = $derived(new Map(blanksOf(table.rows).map((cell, index) => [cell, index])))
  const fields = $state<HTMLInputElement[]>([])

  /** Enter leads through the blanks, and checks them after the last. */
  const goOn = (index: number): void =>
    fields[index + 1] ? fields[index + 1].focus() : oncheck?.()
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div role="group" aria-label="Trace table" tabindex={answer || isKey ? 0 : undefined}>
  <table class="mono">
    <thead>
      <tr>
        <th scope="col" class="label">{table.heading}</th>
        {#each table.columns as column, x (x)}<th scope="col">{column}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as { label, cells }, y (y)}
        <tr>
          <th scope="row" class="label">{label}</th>
          {#each cells as cell, x (x)}
            {@const index = numbers.get(cell)}
            {#if index === undefined}
              <td>{cell.text ?? '–'}</td>
            {:else if isKey || answer?.verdict === 'shown'}
              <td data-tone="info"><b>{cell.text}</b></td>
            {:else if answer?.parts[index]}
              <td data-tone="good">{cell.text}</td>
            {:else if answer}
              <td data-tone="bad">
                <span class="visually-hidden">
                  {answer.given[index] ? 'wrong:' : 'left blank,'}
                </span>
                <s>{answer.given[index]}</s>
                <span class="visually-hidden">right:</span>
                <b>{cell.text}</b>
              </td>
            {:else}
              <td class="blank" style:--length={cell.text?.length}>
                {#if typed}
                  <input
                    aria-label="{table.columns[x]}, row {y + 1}"
                    {...VERBATIM}
                    bind:this={fields[index]}
                    bind:value={typed[index]}
                    onkeydown={onEnter(() => goOn(index))}
                  />
                {/if}
              </td>
            {/if}
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    position: relative;
    overflow-x: auto;
  }

  table {
    width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    min-width: 2.5rem;
    padding: 0.1875rem 0.375rem;
    border: 1px solid var(--line-strong);
    background: var(--wash, var(--sunken));
    color: var(--ink, inherit);
    text-align: start;
  }

  s ~ b {
    color: var(--text);
  }

  .label {
    width: 1%;
    color: var(--faint);
    font-family: var(--sans);
    font-weight: 500;
  }

  .blank {
    padding: 0;
    background: var(--raised);
  }

  input {
    width: 0;
    min-width: 100%;
    height: 1.5rem;
    padding: 0 0.375rem;
    border: 0;
    background: none;
    scroll-margin-bottom: 2.5rem;
  }

  @media print {
    div {
      overflow: visible;
    }

    tr {
      break-inside: avoid;
    }

    td {
      overflow-wrap: anywhere;
    }

    /* Handwriting needs room: a line for every 40 characters. */
    .blank {
      height: calc(1.75rem + var(--length) / 40 * 1rem);
    }
  }
</style>
