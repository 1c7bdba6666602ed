<!-- Chooses a trace table's columns, its blanks and its rows. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { MOST_ROWS, USUAL_ROWS } from '../../debugger/lesson/answer-key'
  import type { Question } from '../../debugger/lesson/question'

  type Table = Extract<Question, { kind: 'table' }>

  const { table, onchange }: { table: Table; onchange(table: Table): void } = $props()
  /** As it was typed, with the comma that the next column has yet to follow. */
  let typed = $state(untrack(() => table.columns.join(', ')))
  const given = $derived(table.columns.filter((it) => table.blank && !table.blank.includes(it)))

  function change(columns: string[], shown: string[]): void {
    const blank = columns.filter((it) => !shown.includes(it))
    onchange({ ...table, columns, blank: blank.length < columns.length ? blank : undefined })
  }

  function setColumns(text: string): void {
    typed = text
    const pieces = text.match(/(?:"[^"]*"|'[^']*'|`[^`]*`|[^,])+/g) ?? []
    change([...new Set(pieces.map((it) => it.trim()).filter(Boolean))], given)
  }

  function toggle(column: string): void {
    const others = given.filter((it) => it !== column)
    change(table.columns, given.includes(column) ? others : [...others, column])
  }

  function setRows({ valueAsNumber, validity }: HTMLInputElement): void {
    if (validity.valid) onchange({ ...table, rows: valueAsNumber || undefined })
  }
</script>

<label class="labelled">
  Columns
  <input
    class="field mono"
    placeholder="i, xs[i], total"
    value={typed}
    oninput={({ currentTarget }) => setColumns(currentTarget.value)}
  />
</label>
{#if table.columns.length > 0}
  <div class="line" role="group" aria-label="Columns to fill in">
    <small>To fill in</small>
    {#each table.columns as column, index (index)}
      <label class="check mono">
        <input type="checkbox" checked={!given.includes(column)} onchange={() => toggle(column)} />
        {column}
      </label>
    {/each}
  </div>
{/if}
<div class="line">
  <input
    class="field"
    type="number"
    aria-label="Rows"
    min="2"
    max={MOST_ROWS}
    placeholder={String(USUAL_ROWS)}
    value={table.rows}
    oninput={({ currentTarget }) => setRows(currentTarget)}
  />
  <select
    class="field spacer"
    aria-label="A row for"
    value={table.every ?? 'visit'}
    onchange={({ currentTarget }) =>
      onchange({ ...table, every: currentTarget.value === 'step' ? 'step' : undefined })}
  >
    <option value="visit">rows, one for each visit here</option>
    <option value="step">rows, one for each step</option>
  </select>
</div>

<style>
  .line {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25rem 0.625rem;
  }

  [type='number'] {
    width: 4rem;
  }

  select {
    width: 0;
  }
</style>
