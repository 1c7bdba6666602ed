<script lang="ts">
  import { listsVariables } from '../layout'
  import NoteCard from '../lesson/NoteCard.svelte'
  import UnplacedNotes from '../lesson/UnplacedNotes.svelte'
  import { useStage } from '../state/stage'
  import Breakpoints from './Breakpoints.svelte'
  import CallStack from './CallStack.svelte'
  import Variables from './Variables.svelte'
  import Watches from './Watches.svelte'

  const { debug, recording, shell, annotates } = useStage()
  const hasVariables = $derived(listsVariables(debug))
</script>

<div class="sidebar">
  {#if recording && (annotates || recording.notes.length > 0)}<NoteCard {recording} />{/if}
  {#if recording?.unplaced.length && annotates && !shell.isPresenting}<UnplacedNotes
      {recording}
    />{/if}
  <aside class="card" aria-label="State">
    {#if hasVariables}<Variables />{/if}
    <CallStack grows={!hasVariables} />
    {#if !shell.isPresenting}
      <Watches />
      {#if debug.isLive}<Breakpoints />{/if}
    {/if}
  </aside>
</div>

<style>
  .sidebar {
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
    height: 100%;
  }

  aside {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
  }

  /* A long note must not squeeze out what it asks about. */
  .sidebar:has(:global([aria-label='Tour'])) :global([aria-label='Variables'].open) {
    min-height: 9rem;
  }
</style>
