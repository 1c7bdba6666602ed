<!-- Writes the note of one step and its question; each key press is kept. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte'
  import type { Note } from '../../debugger/lesson/lesson'
  import { answerText, rightAnswer } from '../../debugger/lesson/marking'
  import type { Question } from '../../debugger/lesson/question'
  import type { Recording } from '../state/recording.svelte'
  import ChoicesEditor from './ChoicesEditor.svelte'
  import TableEditor from './TableEditor.svelte'
  import TraceTable from './TraceTable.svelte'

  const { recording, step }: { recording: Recording; step: number } = $props()
  const note = $derived<Note>(
    recording.notes.find((it) => it.step === step) ?? { step, text: '', isMarkdown: true },
  )
  const key = $derived(recording.tour.keyOf(note))
  const TYPING_MILLISECONDS = 300
  /** From the engine, which knows the language's own syntax. */
  let mistake = $state<string>()

  const KINDS: { label: string; ask?: Question }[] = [
    { label: 'A value, or nothing' },
    { label: 'What a call returns', ask: { kind: 'returns' } },
    { label: 'Which line runs next', ask: { kind: 'line' } },
    { label: 'What is printed', ask: { kind: 'output' } },
    {
      label: 'Multiple choice',
      ask: { kind: 'choice', choices: [true, false].map((isRight) => ({ text: '', isRight })) },
    },
    { label: 'A trace table', ask: { kind: 'table', columns: [] } },
  ]
  /** By kind, so that a look at another kind loses nothing. */
  const setAside: Record<string, Pick<Note, 'predict' | 'ask'>> = {}

  function change({ predict, ask }: Pick<Note, 'predict' | 'ask'>): void {
    recording.setNote({ ...note, predict, ask, answer: undefined })
  }

  function chooseKind(ask: Question | undefined): void {
    setAside[note.ask?.kind ?? 'value'] = note
    change(setAside[ask?.kind ?? 'value'] ?? { ask })
  }

  /** The note whose answer the engine is about to be asked for. Closing must not lose that. */
  let waiting: Note | undefined
  onDestroy(() => waiting && void recording.workOut(waiting))

  $effect(() => {
    mistake = waiting = undefined
    if (!key || !('wish' in key)) return
    const asked = (waiting = untrack(() => note))
    let isWanted = true
    const timer = setTimeout(async () => {
      waiting = undefined
      const found = await recording.workOut(asked)
      if (isWanted) mistake = found
    }, TYPING_MILLISECONDS)
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  })
</script>

<input
  class="field"
  aria-label="Heading"
  placeholder="Heading"
  value={note.title ?? ''}
  oninput={({ currentTarget }) =>
    recording.setNote({ ...note, title: currentTarget.value || undefined })}
/>
<textarea
  class="field"
  rows="4"
  aria-label="Note"
  placeholder="What should a student notice here?"
  value={note.text}
  oninput={({ currentTarget }) => recording.setNote({ ...note, text: currentTarget.value })}
  {@attach (field) => field.focus()}></textarea>
<label class="labelled">
  Question
  <select
    class="field"
    value={KINDS.findIndex(({ ask }) => ask?.kind === note.ask?.kind)}
    onchange={({ currentTarget }) => chooseKind(KINDS[currentTarget.selectedIndex].ask)}
  >
    {#each KINDS as { label }, index (index)}<option value={index}>{label}</option>{/each}
  </select>
</label>
{#if !note.ask}
  <label class="labelled">
    Ask for a prediction of
    <input
      class="field mono"
      placeholder="a variable, a cell or an expression"
      value={note.predict ?? ''}
      oninput={({ currentTarget }) => change({ predict: currentTarget.value || undefined })}
    />
  </label>
{:else if note.ask.kind === 'choice'}
  <ChoicesEditor
    choices={note.ask.choices}
    onchange={(choices) => change({ ask: { kind: 'choice', choices } })}
  />
{:else if note.ask.kind === 'table'}
  <TableEditor table={note.ask} onchange={(ask) => change({ ask })} />
{/if}
{#if key && 'error' in key}
  <small class="mistake">This cannot be answered: {mistake ?? key.error}</small>
{:else if key?.kind === 'table'}
  <TraceTable table={key} isKey />
{:else if key && key.kind !== 'choice'}
  <small>
    {#if key.kind === 'value'}After this step it is
    {:else if key.kind === 'returns'}<code>{key.subject}</code> returns
    {:else}The answer is{/if}
    <code>{answerText(key, rightAnswer(key))}</code>
  </small>
{/if}

<style>
  code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
