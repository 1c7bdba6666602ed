<script lang="ts">
  import { untrack } from 'svelte'
  import { describeOmissions, embeddedIn, type ExportFormat } from '../../debugger/trace/exports'
  import type { Trace } from '../../debugger/trace/format'
  import Dialog from '../controls/Dialog.svelte'
  import { NOT_SAVED, useNotices } from '../state/notices.svelte'
  import type { Studio } from '../state/studio.svelte'

  const { studio, trace, onclose }: { studio: Studio; trace: Trace; onclose(): void } = $props()
  const notices = useNotices()
  const FORMATS: { id: ExportFormat | 'lesson'; label: string; help: string }[] = [
    { id: 'tape', label: 'Recording (.tape)', help: 'To open, edit and debug live in Tapedeck.' },
    {
      id: 'lesson',
      label: 'Lesson (Markdown)',
      help: 'The notes as text, to keep beside the program. They survive its edits.',
    },
    {
      id: 'html',
      label: 'Web page (.html)',
      help: 'One file that plays offline, and prints as a handout.',
    },
    { id: 'csv', label: 'Trace table (.csv)', help: 'A row for each step, for a spreadsheet.' },
    { id: 'md', label: 'Trace table (.md)', help: 'The same in Markdown.' },
  ]
  let format = $state<ExportFormat | 'lesson'>(
    untrack(() => trace.lesson.source) ? 'lesson' : 'tape',
  )
  let isLive = $state(false)
  const embedded = $derived(embeddedIn(trace))
  const omissions = $derived(describeOmissions(trace))

  async function save(): Promise<void> {
    const write = (): Promise<boolean> =>
      format === 'lesson' ? studio.saveAsLesson() : studio.export(format, isLive)
    if (await notices.attempt(write, NOT_SAVED)) onclose()
  }
</script>

<Dialog title="Save or export" {onclose} onsubmit={save}>
  {#each FORMATS as { id, label, help } (id)}
    <label class="described">
      <input type="radio" name="format" value={id} bind:group={format} />
      <span>{label}<small>{help}</small></span>
    </label>
  {/each}
  {#if format === 'html'}
    <label class="described">
      <input type="checkbox" bind:checked={isLive} />
      <span>
        Let students change the program<small>
          The page gets the language's engine and every import, and still works offline.
        </small>
      </span>
    </label>
  {/if}
  <section aria-label="What it embeds">
    <h3 class="caption">{format === 'tape' ? 'It embeds' : 'It may show'}</h3>
    <ul>
      <li>
        The program{format === 'tape' ? ' with its path' : ''}, and its output{embedded.length > 0
          ? ', and:'
          : '. No other file and no environment value.'}
      </li>
      {#each embedded as { kind, name, preview } (kind + name)}
        <li>
          <span class="faint">{kind}</span> <code>{name}</code><code class="faint clipped">
            {preview}
          </code>
        </li>
      {/each}
    </ul>
  </section>
  {#if omissions}<p role="alert">Some of the data is {omissions}.</p>{/if}
  {#snippet buttons()}
    <button type="button" class="button" onclick={onclose}>Cancel</button>
    <button class="button primary">Save</button>
  {/snippet}
</Dialog>

<style>
  section,
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }

  section,
  ul {
    gap: 0.25rem;
  }

  section {
    padding: 0.625rem 0.75rem;
    border-radius: 0.375rem;
    background: var(--sunken);
    overflow-wrap: anywhere;
  }

  .clipped {
    display: block;
  }
</style>
