<!-- Asks for a value before it is shown. -->
<script lang="ts">
  import type { Note } from '../../debugger/lesson/lesson'
  import { onEnter } from '../keys'
  import { isSameAnswer, type Recording } from '../state/recording.svelte'

  const { recording, note }: { recording: Recording; note: Note } = $props()
  let typed = $state('')
  const given = $derived(recording.answers.get(note.step))
  const outcome = $derived(recording.outcome(note))

  function answer(text: string): void {
    recording.answers.set(note.step, text)
    if ('step' in outcome) void recording.debug.seek(outcome.step)
  }

  function check(): void {
    if (typed.trim()) answer(typed)
  }
</script>

<div class="prediction">
  <p class="question">What will <code>{note.predict}</code> be after this step?</p>
  {#if 'error' in outcome}
    <p class="mistake">This cannot be answered: {outcome.error}</p>
  {:else if given === undefined}
    <div class="answer">
      <input
        class="field mono"
        aria-label="Your answer"
        autocomplete="off"
        bind:value={typed}
        onkeydown={onEnter(check)}
      />
      <button type="button" class="button primary" onclick={check}>Check</button>
      <button type="button" class="button quiet" onclick={() => answer('')}>Show me</button>
    </div>
  {:else}
    {@const isRight = isSameAnswer(given, outcome.text)}
    <p class="verdict" role="status" data-tone={given === '' ? 'info' : isRight ? 'good' : 'bad'}>
      {#if isRight}Right:{:else if given !== ''}Not <code>{given}</code>:{/if}
      <code>{note.predict}</code> is <code>{outcome.text}</code>
    </p>
  {/if}
</div>

<style>
  .prediction {
    display: grid;
    gap: 0.5rem;
    grid-template-columns: minmax(0, 1fr);
  }

  .question {
    font-weight: 600;
  }

  code {
    font-size: 0.95em;
  }

  .answer {
    display: flex;
    flex-wrap: wrap;
    gap: 0.375rem;
  }

  input {
    flex: 1 1 4rem;
    width: 0;
  }

  .verdict {
    padding: 0.375rem 0.625rem;
    border-radius: 0.375rem;
    background: var(--wash);
    color: var(--ink);
  }
</style>
