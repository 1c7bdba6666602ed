<!-- The guided tour: the note that the student has come to, with previous and next. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left'
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import Pencil from '@lucide/svelte/icons/pencil'
  import Trash from '@lucide/svelte/icons/trash-2'
  import { formatCount } from '../../engines/core/limits'
  import IconButton from '../controls/IconButton.svelte'
  import type { Recording } from '../state/recording.svelte'
  import { useStage } from '../state/stage'
  import NoteEditor from './NoteEditor.svelte'
  import NoteText from './NoteText.svelte'
  import Prediction from './Prediction.svelte'

  const { recording }: { recording: Recording } = $props()
  const { debug, annotates, shell } = useStage()
  let editing = $state<number>()

  const { note, notes, previous, next } = $derived(recording)
  const isEditing = $derived(editing === debug.step)
  const canWrite = $derived(annotates && !shell.isPresenting)
  const isHere = $derived(note?.step === debug.step)

  function remove(): void {
    recording.setNote({ step: debug.step, text: '' })
    editing = undefined
  }
</script>

<section class="card" aria-label="Tour">
  <div class="bar">
    <h2 class="caption">
      {#if note}Note {notes.indexOf(note) + 1} of {notes.length}{:else}Notes{/if}
    </h2>
    <span class="spacer"></span>
    {#if canWrite && isEditing}
      <IconButton label="Delete this note" icon={Trash} small onclick={remove} />
      <button type="button" class="button small" onclick={() => (editing = undefined)}>Done</button>
    {:else if canWrite}
      <button type="button" class="button small quiet" onclick={() => (editing = debug.step)}>
        <Pencil />{isHere ? 'Edit note' : 'Add note'}
      </button>
    {/if}
  </div>
  <div class="body" aria-live="polite">
    {#if recording.intro && debug.step === debug.state.origin && !isEditing}
      <NoteText text={recording.intro} />
    {/if}
    {#if isEditing && canWrite}
      <NoteEditor {recording} step={debug.step} />
    {:else if note}
      {#if note.title}<h3><NoteText text={note.title} inline /></h3>{/if}
      {#if note.text}<NoteText text={note.text} plain={!note.isMarkdown} />{/if}
      {#if note.predict}{#key note}<Prediction {recording} {note} />{/key}{/if}
    {:else if next}
      <p class="faint">The next note is at step {formatCount(next.step)}.</p>
    {:else}
      <p class="faint">
        {notes.length > 0
          ? 'The tour is over.'
          : 'Go to a step and add a note. The notes make a guided tour.'}
      </p>
    {/if}
  </div>
  {#if notes.length > 0 && !isEditing}
    <nav aria-label="Notes">
      <button
        type="button"
        class="button"
        disabled={!previous}
        onclick={() => recording.visit(previous)}
      >
        <ChevronLeft />Previous
      </button>
      <button
        type="button"
        class="button"
        class:primary={!recording.isAsking}
        disabled={!next || recording.isAsking}
        onclick={() => recording.visit(next)}
      >
        Next<ChevronRight />
      </button>
    </nav>
  {/if}
</section>

<style>
  .card {
    flex: none;
    height: auto;
    max-height: 65%;
    border-color: color-mix(in srgb, var(--info) 45%, var(--line));
  }

  .bar {
    padding-left: 0.75rem;
  }

  h2 {
    color: var(--info);
  }

  .body {
    display: grid;
    gap: 0.625rem;
    grid-template-columns: minmax(0, 1fr);
    padding: 0 0.75rem 0.75rem;
    overflow: auto;
    font-size: 0.875rem;
  }

  h3 {
    font-size: 1em;
    font-weight: 650;
  }

  nav {
    display: flex;
    justify-content: space-between;
    padding: 0 0.75rem 0.75rem;
  }

  nav .button {
    gap: 0.125rem;
  }
</style>
