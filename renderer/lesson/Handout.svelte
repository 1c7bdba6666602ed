<!-- What is printed in place of the player: the program and each noted step, or else the key. -->
<script lang="ts">
  import { flushSync } from 'svelte'
  import type { AnswerKey } from '../../debugger/lesson/answer-key'
  import type { Note } from '../../debugger/lesson/lesson'
  import { answerText, rightAnswer } from '../../debugger/lesson/marking'
  import { formatCount } from '../../engines/core/limits'
  import type { Recording } from '../state/recording.svelte'
  import { listingOf, printedStep } from './handout'
  import NoteText from './NoteText.svelte'
  import PrintedLines from './PrintedLines.svelte'
  import PrintedState from './PrintedState.svelte'
  import Prompt from './Prompt.svelte'
  import TraceTable from './TraceTable.svelte'

  const { recording }: { recording: Recording } = $props()
  let isPrinting = $state(false)
  const { tour, printsKey } = $derived(recording)
  const notes: Note[] = $derived(
    recording.notes.length > 0 ? recording.notes : [{ step: recording.debug.step, text: '' }],
  )

  function prepare(): void {
    isPrinting = true
    flushSync()
  }

  function finish(): void {
    isPrinting = recording.printsKey = false
  }
</script>

<svelte:window onbeforeprint={prepare} onafterprint={finish} />

{#snippet heading(note: Note)}
  <h2 class:bare={!note.title}>
    <span>{notes.indexOf(note) + 1}. <NoteText text={note.title ?? ''} inline /></span>
    <span class="faint">Step {formatCount(note.step)}</span>
  </h2>
{/snippet}

{#snippet question(key: AnswerKey)}
  <div class="question">
    <Prompt {key} />
    {#if key.kind === 'table'}
      <TraceTable table={key} isKey={printsKey} />
    {:else if key.kind === 'choice'}
      <ul>
        {#each key.choices as { text, isRight }, index (index)}
          <li><i class:ticked={printsKey && isRight}></i><NoteText {text} inline /></li>
        {/each}
      </ul>
    {:else if printsKey}
      <pre>{answerText(key, rightAnswer(key))}</pre>
    {:else}
      <!-- Its size tells little of the answer, and is enough for a long one. -->
      <div
        class="blank"
        class:large={key.kind === 'output' || ('text' in key && key.text.length > 40)}
      ></div>
    {/if}
  </div>
{/snippet}

{#if isPrinting}
  {@const listing = listingOf(recording)}
  <div class="handout">
    <header>
      <h1>{recording.heading}{printsKey ? ': the key' : ''}</h1>
      {#if !printsKey && tour.exercises.length > 0}<span>Name</span><span class="blank"></span>{/if}
    </header>
    {#if printsKey}
      {#each tour.exercises as { note, key } (note.step)}
        <article>{@render heading(note)}{@render question(key)}</article>
      {/each}
    {:else}
      {#if recording.intro}<div class="note"><NoteText text={recording.intro} /></div>{/if}
      {#if listing}<PrintedLines lines={listing} isListing />{/if}
      {#each notes as note (note.step)}
        {@const exercise = tour.exerciseOf(note)}
        <article>
          <div class="whole">
            {@render heading(note)}
            {#if note.text}<div class="note">
                <NoteText text={note.text} plain={!note.isMarkdown} />
              </div>{/if}
            <PrintedState state={printedStep(recording, note.step)} />
          </div>
          {#if exercise}{@render question(exercise.key)}{/if}
        </article>
      {/each}
    {/if}
  </div>
{/if}

<style>
  .handout {
    display: none;
    print-color-adjust: exact;
    -webkit-print-color-adjust: exact;
  }

  @page {
    margin: 14mm;
  }

  @media print {
    .handout {
      display: block;
    }

    :global(html:has(.handout)) {
      font-size: 15px !important;
    }

    :global(body:has(.handout)) {
      background: none;
    }

    :global(body:has(.handout) > :not(.handout)) {
      display: none;
    }
  }

  header {
    display: flex;
    align-items: end;
    gap: 0.5rem;
    margin-bottom: 0.625rem;
  }

  h1 {
    flex: 1;
    font-size: 1.125rem;
    font-weight: 700;
  }

  header .blank {
    flex: 0 0 14rem;
  }

  article {
    margin-top: 0.75rem;
  }

  article:not(:has(:global(table))),
  .whole,
  .question {
    break-inside: avoid;
  }

  h2 {
    display: flex;
    gap: 0.375rem;
    margin-bottom: 0.25rem;
    padding-top: 0.375rem;
    border-top: 1px solid var(--text);
    font-weight: 700;
    break-after: avoid;
  }

  /* The note starts on the line of its number. */
  .bare + .note {
    margin: -1.45rem 5.5rem 0.375rem 1.5rem;
  }

  h2 .faint {
    flex: none;
    margin-left: auto;
    font-weight: 400;
  }

  .note {
    margin-bottom: 0.375rem;
  }

  .question {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.25rem 0.75rem;
    margin-top: 0.5rem;
  }

  .question > :global([role='group']),
  ul {
    flex: 0 0 100%;
    min-width: 0;
  }

  .blank {
    flex: 1 1 8rem;
    height: 1.5rem;
    border-bottom: 1px solid var(--faint);
  }

  .large {
    flex-basis: 100%;
    height: 4rem;
    border: 1px solid var(--faint);
    border-radius: 0.375rem;
  }

  pre {
    min-width: 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  i {
    display: inline-block;
    width: 0.75rem;
    height: 0.75rem;
    margin-right: 0.5rem;
    border: 1px solid var(--text);
    vertical-align: -0.0625rem;
  }

  .ticked {
    background: var(--text);
  }
</style>
