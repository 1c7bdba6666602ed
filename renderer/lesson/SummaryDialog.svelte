<!-- The student's answers, to save and hand in. -->
<script lang="ts">
  import { formatCount } from '../../engines/core/limits'
  import Dialog from '../controls/Dialog.svelte'
  import { copyText } from '../page-services'
  import type { Recording } from '../state/recording.svelte'
  import { useStage } from '../state/stage'
  import type { Exercise } from '../state/tour.svelte'
  import NoteText from './NoteText.svelte'
  import {
    detailsOf,
    FLEETING,
    questionOf,
    resultOf,
    scoreOf,
    summaryText,
    toneOf,
  } from './summary'

  const { recording, onclose }: { recording: Recording; onclose(): void } = $props()
  const { shell } = useStage()
  const { tour, heading, home } = $derived(recording)
  const { exercises, answers } = $derived(tour)
  const text = $derived(summaryText(heading, answers.student, exercises))
  const isDone = $derived(exercises.every(({ answer }) => answer))
  /** A frame may be forbidden to save and to copy, and is not told so. */
  let showsText = $state(window.top !== window)
  let isClearing = $state(false)
  let isCopied = $derived.by(() => {
    void text
    return false
  })

  function save(): void {
    const name = [heading, answers.student, 'answers']
      .join(' ')
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
    const write = (): unknown => home.save(`${name}.txt`, new TextEncoder().encode(text))
    void shell.notices.attempt(write, { title: 'The answers were not saved' })
  }

  async function copy(): Promise<void> {
    isCopied = (await shell.notices.attempt(() => copyText(text).then(() => true))) ?? false
    showsText ||= !isCopied
  }

  function goTo({ note }: Exercise): void {
    tour.visit(note)
    onclose()
  }

  function startAgain(): void {
    tour.startAgain()
    onclose()
  }
</script>

<Dialog title="Your answers" {onclose} onsubmit={save}>
  <div class="head">
    <label class="labelled spacer">
      Your name
      <input class="field" autocomplete="name" bind:value={answers.student} />
    </label>
    <b>{scoreOf(exercises)}</b>
  </div>
  {#if home.isFleeting?.()}<small>{FLEETING}</small>{/if}
  <ol>
    {#each exercises as exercise (exercise.id)}
      <li data-tone={toneOf(exercise)}>
        <button type="button" onclick={() => goTo(exercise)}>
          <span class="faint">Step {formatCount(exercise.note.step)}</span>
          <NoteText text={questionOf(exercise)} plain={exercise.key.kind !== 'choice'} inline />
        </button>
        <span class="result">{resultOf(exercise)}</span>
        <dl>
          {#each detailsOf(exercise) as [label, answer] (label)}
            <dt class="faint">{label}</dt>
            {#if exercise.key.kind === 'choice'}<dd><NoteText text={answer} inline /></dd>{:else}<dd
                class="mono"
              >
                {answer}
              </dd>{/if}
          {/each}
        </dl>
      </li>
    {/each}
  </ol>
  {#if showsText}
    <label class="labelled">
      If nothing is saved, copy this text
      <textarea
        class="field mono"
        rows="4"
        readonly
        value={text}
        onfocus={({ currentTarget }) => currentTarget.select()}></textarea>
    </label>
  {/if}
  {#if isDone}
    <div>
      <button type="button" class="button small" onclick={() => recording.print('key')}>
        Print the key
      </button>
    </div>
  {/if}
  {#snippet buttons()}
    <button
      type="button"
      class="button quiet"
      class:mistake={isClearing}
      onclick={() => (isClearing ? startAgain() : (isClearing = true))}
      onblur={() => (isClearing = false)}
    >
      {isClearing ? 'Erase all answers?' : 'Start again'}
    </button>
    <span class="spacer"></span>
    <button type="button" class="button" onclick={copy}>{isCopied ? 'Copied' : 'Copy'}</button>
    <button type="button" class="button primary" onclick={save}>Save</button>
  {/snippet}
</Dialog>

<style>
  .head {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 0.25rem 1rem;
  }

  b {
    line-height: 1.75rem;
  }

  li {
    display: grid;
    align-items: start;
    gap: 0.125rem 0.5rem;
    grid-template-columns: minmax(0, 1fr) auto;
    padding: 0.5rem 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  li button {
    min-height: 1.5rem;
  }

  li button:hover {
    text-decoration: underline;
  }

  .result {
    padding: 0.125rem 0.5rem;
    border-radius: 1rem;
    background: var(--wash);
    color: var(--ink);
    font-size: 0.75rem;
    font-weight: 600;
  }

  dl {
    display: grid;
    align-items: baseline;
    gap: 0.125rem 0.5rem;
    grid-column: 1 / -1;
    grid-template-columns: 3.25rem minmax(0, 1fr);
  }

  dd {
    white-space: pre-wrap;
  }

  .button.mistake {
    color: var(--bad);
  }
</style>
