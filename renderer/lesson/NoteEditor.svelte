<!-- Writes the note of one step; each key press is kept. -->
<script lang="ts">
  import type { Note } from '../../debugger/trace/format'
  import type { Recording } from '../state/recording.svelte'

  const { recording, step }: { recording: Recording; step: number } = $props()
  const note = $derived<Note>(recording.notes.find((it) => it.step === step) ?? { step, text: '' })
  const outcome = $derived(note.predict ? recording.outcome(note) : undefined)
</script>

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
    placeholder="a variable, or cell"
    value={note.predict ?? ''}
    oninput={({ currentTarget }) =>
      recording.setNote({ ...note, predict: currentTarget.value || undefined })}
  />
</label>
{#if outcome && 'error' in outcome}
  <small class="mistake">{outcome.error}</small>
{:else if outcome}
  <small>After this step it is <code>{outcome.text}</code></small>
{/if}
