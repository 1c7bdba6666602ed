<!-- Everything that can be opened without a file dialog. -->
<script lang="ts">
  import { basename, dirname } from 'pathe'
  import { onMount, untrack } from 'svelte'
  import { languages } from '../../engines/registry'
  import { examples, lessons } from '../../resources/gallery'
  import Dialog from '../controls/Dialog.svelte'
  import type { Application } from '../state/application.svelte'
  import { fromExample } from '../state/documents'

  interface Entry {
    title: string
    description: string
    open(): unknown
  }

  const { app, first, onclose }: { app: Application; first?: string; onclose(): void } = $props()
  const { bridge, studio, workspace } = untrack(() => app)
  let recent = $state.raw<string[]>([])
  let chosen = $state(untrack(() => first) ?? workspace.language.name)

  onMount(async () => void (recent = await bridge.recent()))

  const unsaved: Entry[] = [
    ...workspace.drafts.edited.map((key) => ({
      title: basename(key),
      description: workspace.drafts.read(key)?.text.slice(0, 120) ?? '',
      open: () => app.reopen(key),
    })),
    ...studio.unsaved.map(({ id, title }) => ({
      title,
      description: 'A recording with unsaved notes.',
      open: () => studio.resume(id),
    })),
  ]

  const shelves = $derived(
    [
      {
        name: 'Unsaved',
        summary: 'Changes that are kept here until you save them.',
        entries: unsaved,
      },
      {
        name: 'Recent',
        summary: 'Files that you opened lately.',
        entries: recent.map((path) => ({
          title: basename(path),
          description: dirname(path),
          open: () => app.openPaths([path]),
        })),
      },
      {
        name: 'Lessons',
        summary: 'Recorded runs with notes: take the tour, then debug them live.',
        entries: lessons.map((it) => ({ ...it, open: () => studio.openLesson(it) })),
      },
      ...languages.map((language) => ({
        name: language.name,
        summary: language.summary,
        entries: [
          ...examples
            .filter((it) => it.language === language.id)
            .map((it) => ({ ...it, open: () => app.open(fromExample(it)) })),
          {
            title: 'A blank program',
            description: 'Start from nothing.',
            open: () => app.openBlank(language),
          },
        ],
      })),
    ].filter(({ entries }) => entries.length > 0),
  )
  const shelf = $derived(shelves.find(({ name }) => name === chosen) ?? shelves[0])

  function open(entry: Entry): void {
    onclose()
    entry.open()
  }
</script>

<Dialog title="Examples and recent files" wide {onclose}>
  <div class="gallery">
    <div class="shelves" role="radiogroup" aria-label="Shelf">
      {#each shelves as { name } (name)}
        <label class="choice" class:apart={name === 'Lessons'}>
          <input type="radio" value={name} bind:group={chosen} name="shelf" />{name}
        </label>
      {/each}
    </div>
    <section aria-label={shelf.name}>
      <p class="faint">{shelf.summary}</p>
      {#each shelf.entries as entry (entry)}
        <button type="button" onclick={() => open(entry)}>
          <b>{entry.title}</b>
          <span>{entry.description}</span>
        </button>
      {/each}
    </section>
  </div>
</Dialog>

<style>
  .gallery {
    display: grid;
    grid-template-columns: 11rem minmax(0, 1fr);
    gap: 1.25rem;
  }

  label {
    display: block;
    padding: 0.1875rem 0.625rem;
    border-radius: 0.375rem;
    color: var(--soft);
  }

  .apart {
    margin-bottom: 0.625rem;
  }

  label:hover {
    background: var(--hover);
  }

  label:has(:checked) {
    background: var(--now-wash);
    color: var(--text);
    font-weight: 600;
  }

  section {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr));
    align-content: start;
    gap: 0.625rem;
  }

  p {
    grid-column: 1 / -1;
    padding-top: 0.1875rem;
  }

  button {
    display: grid;
    align-content: start;
    gap: 0.125rem;
    padding: 0.75rem 0.875rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }

  button:hover {
    border-color: var(--now);
  }

  b {
    font-weight: 600;
  }

  button span {
    color: var(--soft);
  }
</style>
