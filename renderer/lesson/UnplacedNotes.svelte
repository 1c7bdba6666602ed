<!-- The notes that no longer fit the program, until each is given a step or deleted. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2'
  import type { Unplaced } from '../../debugger/lesson/lesson'
  import { formatCount } from '../../engines/core/limits'
  import IconButton from '../controls/IconButton.svelte'
  import type { Recording } from '../state/recording.svelte'
  import { useStage } from '../state/stage'
  import NoteText from './NoteText.svelte'

  const { recording }: { recording: Recording } = $props()
  const { debug, shell } = useStage()
  const isTaken = $derived(recording.notes.some(({ step }) => step === debug.step))

  function take(entry: Unplaced): void {
    recording.unplaced = recording.unplaced.filter((it) => it !== entry)
  }

  function place(entry: Unplaced): void {
    const note = { ...entry.note, step: debug.step }
    recording.setNote(note)
    take(entry)
    void recording.workOut(note)
  }

  function remove(entry: Unplaced): void {
    const undo = (): unknown => (recording.unplaced = [...recording.unplaced, entry])
    take(entry)
    shell.notices.tell('The note is deleted.', { label: 'Undo', run: undo })
  }
</script>

<section class="card" aria-label="Unplaced notes">
  <div class="bar"><h2 class="caption">Unplaced notes: {recording.unplaced.length}</h2></div>
  <ul>
    {#each recording.unplaced as entry (entry)}
      {@const { title, text, predict } = entry.note}
      <li>
        <b class="clipped"><NoteText text={title || text || predict || 'A question'} inline /></b>
        <small><NoteText text={entry.reason} inline /></small>
        <div>
          <button
            type="button"
            class="button small"
            disabled={isTaken}
            onclick={() => place(entry)}
          >
            {isTaken ? 'Go to a step with no note' : `Place at step ${formatCount(debug.step)}`}
          </button>
          <IconButton
            label="Delete this unplaced note"
            icon={Trash}
            small
            onclick={() => remove(entry)}
          />
        </div>
      </li>
    {/each}
  </ul>
</section>

<style>
  .card {
    flex: 0 1 auto;
    height: auto;
    min-height: 7rem;
    max-height: 35%;
    border-color: color-mix(in srgb, var(--bad) 45%, var(--line));
  }

  .bar {
    padding-left: 0.75rem;
  }

  h2 {
    color: var(--bad);
  }

  ul {
    overflow-y: auto;
  }

  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.25rem;
    padding: 0 0.75rem 0.75rem;
  }

  b {
    font-weight: 600;
  }

  li div {
    display: flex;
    justify-content: space-between;
  }
</style>
