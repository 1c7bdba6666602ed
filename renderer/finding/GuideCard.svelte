<!-- The offer of the tour, and then what to do next in it. -->
<script lang="ts">
  import { COMMANDS } from '../../debugger/protocol/commands'
  import type { Commands } from '../commands'
  import { shownEditor } from '../editor/editor-actions'
  import { keyLabelsOf } from '../keys'
  import { TASKS, type Guide } from './guide.svelte'

  const { guide, commands }: { guide: Guide; commands: Commands } = $props()
  const number = $derived(TASKS.findIndex((it) => it === guide.task) + 1)

  $effect(() => guide.follow())

  /** The button is about to go, and the focus must not be lost with it. */
  function end(): void {
    guide.end()
    shownEditor()?.focus()
  }
</script>

{#snippet key(id: keyof Commands)}<kbd>{keyLabelsOf(COMMANDS[id])[0]}</kbd>{/snippet}

{#if guide.isOffered || guide.isShowing}
  <section aria-label="First steps">
    <p aria-live="polite" aria-atomic="true">
      {#if number > 0}<small>{number} of {TASKS.length}</small>{/if}
      {#if guide.isOffered}
        <b>New here?</b> Find a bug by stepping backwards. It takes a minute.
      {:else if guide.task === 'run'}
        <b>Run the program.</b> It should print a bill of 17. Press {@render key('continue')}, or
        the play button above.
      {:else if guide.task === 'click'}
        <b>That bill is wrong.</b> Click it in the terminal below, to go to the step that printed
        it. By keyboard, press {@render key('lastOutput')}.
      {:else if guide.task === 'back'}
        <b>This step prints the total.</b> Step back with {@render key('back')} to the line that worked
        it out.
      {:else if guide.task === 'mend'}
        <b>The cake is taken off the bill.</b> Change <code>teas - cake</code> to
        <code>teas + cake</code>, and run again with {@render key('continue')}.
      {:else}
        <b>17: you have mended it.</b> Any run can be stepped back like this. {@render key(
          'palette',
        )} lists every action.
      {/if}
    </p>
    {#if guide.isOffered}
      <button type="button" class="button small" onclick={commands.tour}>Take the tour</button>
    {:else if guide.task === 'done'}
      <button type="button" class="button small" onclick={commands.lessons}>See the lessons</button>
    {/if}
    <button type="button" class="button small quiet" onclick={end}>
      {guide.task === 'done' ? 'Finish' : 'Skip the tour'}
    </button>
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.5rem;
    padding: 0.5rem 0.5rem 0.5rem 0.875rem;
    background: var(--info-wash);
  }

  p {
    flex: 1;
    line-height: 1.6;
  }

  small {
    margin-right: 0.375rem;
    color: var(--soft);
  }

  b {
    font-weight: 600;
  }

  code {
    font: 0.75rem var(--mono);
    white-space: nowrap;
  }

  button {
    flex: none;
  }
</style>
