<!-- Writes the note of one step; each key press is kept. -->
<script lang="ts">
  import type { Note } from '../../debugger/lesson/lesson'
  import type { Recording } from '../state/recording.svelte'

  const { recording, step }: { recording: Recording; step: number } = $props()
  const note = $derived<Note>(
    recording.notes.find((it) => it.step === step) ?? { step, text: '', isMarkdown: true },
  )
  const outcome = $derived(note.predict ? recording.outcome(note) : undefined)
  const TYPING_MILLISECONDS = 300
  const unanswered = $derived(outcome && 'error' in outcome ? note.predict : undefined)
  /** From the engine, which knows the language's own syntax. */
  let mistake = $state<string>()

  $effect(() => {
    mistake = undefined
    if (!unanswered) return
    let isWanted = true
    const timer = setTimeout(async () => {
      const found = await recording.workOut(note)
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
  Ask for a prediction of
  <input
    class="field mono"
    placeholder="a variable, a cell or an expression"
    value={note.predict ?? ''}
    oninput={({ currentTarget }) =>
      recording.setNote({ ...note, predict: currentTarget.value || undefined, answer: undefined })}
  />
</label>
{#if outcome && 'error' in outcome}
  <small class="mistake">{mistake ?? outcome.error}</small>
{:else if outcome}
  <small>After this step it is <code>{outcome.text}</code></small>
{/if}
