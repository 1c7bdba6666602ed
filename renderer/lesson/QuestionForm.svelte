<!-- Asks a question, and then gives the verdict. -->
<script lang="ts">
  import { tick } from 'svelte'
  import { blanksOf } from '../../debugger/lesson/answer-key'
  import { answerText, hasOneRight, rightAnswer, type Given } from '../../debugger/lesson/marking'
  import { onEnter } from '../keys'
  import type { Recording } from '../state/recording.svelte'
  import type { Exercise } from '../state/tour.svelte'
  import Choices from './Choices.svelte'
  import Prompt from './Prompt.svelte'
  import { FLEETING, resultOf, toneOf } from './summary'
  import TraceTable from './TraceTable.svelte'
  import { VERBATIM } from './verbatim'

  const { recording, exercise }: { recording: Recording; exercise: Exercise } = $props()
  const { tour } = $derived(recording)
  const { key, answer } = $derived(exercise)
  let typed = $state('')
  /** The ticked choices, or the table's cells. */
  let parts = $state<string[]>([])
  let verdict = $state<HTMLElement>()
  let buttons = $state<HTMLElement>()

  const lines = $derived(key.kind === 'line' ? recording.textOf(key.source).split('\n') : [])
  const pickedText = $derived<string | undefined>(lines[(tour.pickedLine ?? 0) - 1])

  /** undefined while there is nothing to check. */
  const draft = $derived.by((): Given | undefined => {
    if (key.kind === 'line') return pickedText === undefined ? undefined : [String(tour.pickedLine)]
    if (key.kind === 'choice') return parts.length > 0 ? parts.toSorted() : undefined
    if (key.kind !== 'table')
      return (key.kind === 'output' ? typed : typed.trim()) ? [typed] : undefined
    const cells = blanksOf(key.rows).map((_, index) => parts[index] ?? '')
    return cells.some((it) => it.trim()) ? cells : undefined
  })

  // Under long choices Check is out of sight. It comes up, as far as the ticked one stays in view.
  $effect(() => {
    if (key.kind !== 'choice' || !draft || !buttons) return
    buttons.scrollIntoView({ block: 'nearest' })
    document.activeElement?.scrollIntoView({ block: 'nearest' })
  })

  /** The controls are about to go, and the focus must not be lost with them. */
  async function give(given: Given | undefined): Promise<void> {
    if (!given) return
    tour.answer(exercise, given)
    await tick()
    verdict?.focus()
  }

  const check = (): Promise<void> => give(draft)
</script>

<div class="question">
  <Prompt {key} />
  {#if key.kind === 'choice'}
    <Choices
      choices={key.choices}
      isSingle={hasOneRight(key)}
      given={answer?.given}
      bind:ticked={parts}
      oncheck={check}
    />
  {:else if key.kind === 'table'}
    <TraceTable table={key} {answer} bind:typed={parts} oncheck={check} />
  {:else if key.kind === 'line' && !answer}
    <div class="line">
      <input
        class="field mono"
        type="number"
        aria-label="Line"
        min="1"
        max={lines.length}
        bind:value={tour.pickedLine}
        onkeydown={onEnter(check)}
      />
      {#if pickedText === undefined}
        <small>Click it in the source, or type its number.</small>
      {:else}
        <code class="clipped">{pickedText}</code>
      {/if}
    </div>
  {:else if key.kind === 'output' && !answer}
    <textarea
      class="field mono"
      rows="2"
      aria-label="Your answer"
      {...VERBATIM}
      bind:value={typed}
      onkeydown={(event) => (event.ctrlKey || event.metaKey) && onEnter(check)(event)}></textarea>
  {/if}
  {#if answer}
    {@const right = answerText(key, rightAnswer(key))}
    <p class="verdict" role="status" tabindex="-1" data-tone={toneOf(exercise)} bind:this={verdict}>
      {#if key.kind === 'table' || key.kind === 'choice'}
        {answer.verdict === 'shown' ? 'This is the answer' : resultOf(exercise)}.
      {:else}
        {#if answer.verdict === 'right'}Right:
        {:else if answer.verdict === 'wrong' && key.kind === 'line'}
          {answer.given[0] ? `Not line ${answer.given[0]}:` : 'Not the end:'}
        {:else if answer.verdict === 'wrong'}Not <code>{answerText(key, answer.given)}</code>:
        {/if}
        {#if key.kind === 'line'}{key.line ? `${right} runs next` : right}
        {:else if key.kind === 'output'}it prints
          {#if key.text}<code class:block={right.includes('\n')}>{right}</code>{:else}{right}{/if}
        {:else}
          <code>{key.subject}</code>
          {key.kind === 'value' ? 'is' : 'returns'} <code>{right}</code>
        {/if}
      {/if}
    </p>
    {#if recording.home.isFleeting?.() && exercise.id === tour.exercises[0].id}<small>
        {FLEETING}
      </small>{/if}
  {:else}
    <div class="buttons" class:sticky={key.kind !== 'choice'} bind:this={buttons}>
      {#if key.kind === 'value' || key.kind === 'returns'}
        <input
          class="field mono"
          aria-label="Your answer"
          {...VERBATIM}
          bind:value={typed}
          onkeydown={onEnter(check)}
        />
      {/if}
      <button type="button" class="button primary" disabled={!draft} onclick={check}>Check</button>
      {#if key.kind === 'line' || key.kind === 'output'}
        <button type="button" class="button" onclick={() => give([''])}>
          {key.kind === 'line' ? 'It ends' : 'Nothing'}
        </button>
      {/if}
      <button type="button" class="button quiet" onclick={() => give([])}>Show me</button>
    </div>
  {/if}
</div>

<style>
  .question {
    display: grid;
    gap: 0.5rem;
    grid-template-columns: minmax(0, 1fr);
  }

  .buttons,
  .line {
    display: flex;
    align-items: center;
    gap: 0.375rem;
  }

  .buttons {
    flex-wrap: wrap;
  }

  /* They stay in sight under a long note or table, but must not hide a choice. */
  .sticky {
    position: sticky;
    bottom: 0;
    background: var(--surface);
    box-shadow: 0 0.25rem 0 0.5rem var(--surface);
  }

  .buttons input {
    flex: 1 1 4rem;
    width: 0;
  }

  .line input {
    flex: none;
    width: 4rem;
  }

  .verdict {
    padding: 0.375rem 0.625rem;
    border-radius: 0.375rem;
    outline: none;
    background: var(--wash);
    color: var(--ink);
    overflow-wrap: anywhere;
  }

  .verdict code {
    font-size: 0.95em;
    white-space: pre-wrap;
  }

  .block {
    display: block;
  }
</style>
