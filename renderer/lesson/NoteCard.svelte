<!-- The guided tour: the note that the student has come to, with previous and next. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left'
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import ListChecks from '@lucide/svelte/icons/list-checks'
  import Pencil from '@lucide/svelte/icons/pencil'
  import Printer from '@lucide/svelte/icons/printer'
  import Trash from '@lucide/svelte/icons/trash-2'
  import { formatCount } from '../../engines/core/limits'
  import IconButton from '../controls/IconButton.svelte'
  import type { Recording } from '../state/recording.svelte'
  import { useStage } from '../state/stage'
  import NoteEditor from './NoteEditor.svelte'
  import NoteText from './NoteText.svelte'
  import QuestionForm from './QuestionForm.svelte'
  import { scoreOf } from './summary'
  import SummaryDialog from './SummaryDialog.svelte'

  const { recording }: { recording: Recording } = $props()
  const { debug, annotates, shell, menus } = useStage()
  let editing = $state<number>()

  let showsSummary = $state(false)

  const { notes, tour } = $derived(recording)
  const { note, previous, next, exercises, isAsking } = $derived(tour)
  const key = $derived(note && tour.keyOf(note))
  const exercise = $derived(exercises.find((it) => it.note === note))
  const isEditing = $derived(editing === debug.step)
  const canWrite = $derived(annotates && !shell.isPresenting)
  const isHere = $derived(note?.step === debug.step)

  function offerPrinting(event: MouseEvent): void {
    const items = [
      { label: 'Print the Handout', run: () => recording.print('handout') },
      { label: 'Print the Key', disabled: !exercises.length, run: () => recording.print('key') },
    ]
    menus.open(event, { items })
  }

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
    {#if exercises.length > 0 && !isEditing}
      <button
        type="button"
        class="button small quiet"
        aria-label="Score: {scoreOf(exercises)}"
        title="Your answers"
        onclick={() => (showsSummary = true)}
      >
        <ListChecks />{exercises.filter(({ answer }) => answer).length}/{exercises.length}
      </button>
    {/if}
    {#if canWrite && isEditing}
      <IconButton label="Delete this note" icon={Trash} small onclick={remove} />
      <button type="button" class="button small" onclick={() => (editing = undefined)}>Done</button>
    {:else if canWrite}
      <IconButton label="Print" icon={Printer} small onclick={offerPrinting} />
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
      {#if exercise}
        {#key exercise.id}<QuestionForm {recording} {exercise} />{/key}
      {:else if key && 'error' in key}
        <p class="mistake">This note's question cannot be answered: {key.error}</p>
      {/if}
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
        onclick={() => tour.visit(previous)}
      >
        <ChevronLeft />Previous
      </button>
      {#if next || exercises.length === 0}
        <button
          type="button"
          class="button"
          class:primary={!isAsking}
          disabled={!next || isAsking}
          onclick={() => tour.visit(next)}
        >
          Next<ChevronRight />
        </button>
      {:else}
        <button
          type="button"
          class="button"
          class:primary={!isAsking}
          onclick={() => (showsSummary = true)}
        >
          Summary
        </button>
      {/if}
    </nav>
  {/if}
</section>
{#if showsSummary}<SummaryDialog {recording} onclose={() => (showsSummary = false)} />{/if}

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
    grid-auto-rows: max-content;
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
