<!-- The row of tabs. It scrolls when it is full, but the program's tab never leaves the view. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down'
  import Lock from '@lucide/svelte/icons/lock'
  import Play from '@lucide/svelte/icons/play'
  import X from '@lucide/svelte/icons/x'
  import { tick } from 'svelte'
  import IconButton from '../controls/IconButton.svelte'
  import { useStage } from '../state/stage'
  import { tabsOf, type SourceTab } from './source-tabs'

  const stage = useStage()
  const tabs = $derived(tabsOf(stage))
  const shown = $derived(tabs.find(({ isShown }) => isShown)?.id)
  /** Changes whenever a tab's width or place may have. */
  const layout = $derived(tabs.map((it) => [it.name, it.hint, it.isEdited, it.isProgram]).join())
  let row: HTMLElement
  let width = $state(0)
  let isFull = $state(false)

  const labelOf = ({ name, hint }: SourceTab): string => (hint ? `${name} (${hint})` : name)
  const selected = (): HTMLElement | null => row.querySelector('[aria-selected=true]')

  async function onkeydown(event: KeyboardEvent, index: number): Promise<void> {
    const targets: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: index + 1,
      Home: 0,
      End: -1,
    }
    if (event.key === 'Delete') tabs[index].close?.()
    else if (event.key in targets) tabs.at(targets[event.key] % tabs.length)?.show()
    else return
    event.preventDefault()
    await tick()
    selected()?.focus()
  }

  function onclick({ target, detail }: MouseEvent, tab: SourceTab): void {
    if (target instanceof Element && target.closest('.close')) tab.close?.()
    else tab.show()
    // After a real click, keys go to the text, where Delete must not close the tab.
    if (detail > 0) stage.debug.focusWish = {}
  }

  function list(event: MouseEvent): void {
    const items = tabs.map((tab) => ({
      label: labelOf(tab),
      key: [tab.isProgram && 'program', tab.isEdited && 'unsaved'].filter(Boolean).join(', '),
      run: tab.show,
    }))
    stage.menus.open(event, { items })
  }

  $effect(() => {
    void [shown, layout, width]
    isFull = row.scrollWidth > row.clientWidth + 1
    // The program's tab may be lying over either end.
    const cover = row.querySelector<HTMLElement>('.program')?.offsetWidth ?? 0
    row.style.scrollPaddingInline = `${cover}px`
    selected()?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  })
</script>

<div
  role="tablist"
  aria-label="Files"
  bind:this={row}
  bind:offsetWidth={width}
  onwheel={({ deltaY }) => (row.scrollLeft += deltaY)}
>
  {#each tabs as tab, index (tab.id)}
    <button
      type="button"
      role="tab"
      class:program={tab.isProgram}
      aria-selected={tab.isShown}
      aria-keyshortcuts={tab.close && 'Delete'}
      tabindex={tab.isShown ? 0 : -1}
      title={tab.isProgram ? `${tab.key}\nThis is the program.` : tab.key}
      onclick={(event) => onclick(event, tab)}
      onauxclick={({ button }) => button === 1 && tab.close?.()}
      onkeydown={(event) => onkeydown(event, index)}
    >
      {#if tab.isProgram}<span class="badge" role="img" aria-label="the program">
          <Play />
        </span>{/if}
      <span class="clipped">{tab.name}</span>
      {#if tab.hint}<small class="clipped">{tab.hint}</small>{/if}
      {#if tab.isReadOnly}<span role="img" aria-label="read-only"><Lock /></span>{/if}
      {#if tab.isEdited}<span class="edited" role="img" aria-label="unsaved"></span>{/if}
      {#if tab.close}<span class="close" aria-hidden="true" title="Close"><X /></span>{/if}
    </button>
  {/each}
</div>
{#if isFull}
  <IconButton label="All open files" icon={ChevronDown} small aria-haspopup="menu" onclick={list} />
{/if}

<style>
  div {
    display: flex;
    flex: 0 1 auto;
    align-self: stretch;
    min-width: min(12rem, 40%);
    overflow-x: auto;
    scrollbar-width: none;
  }

  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.3125rem;
    max-width: 20rem;
    padding: 0 0.25rem 0 0.5rem;
    border-right: 1px solid var(--line);
    outline-offset: -2px;
    color: var(--faint);
    font-weight: 500;
  }

  button:not(:has(.close)) {
    padding-right: 0.5rem;
  }

  button:hover,
  [aria-selected='true'] {
    color: var(--text);
  }

  [aria-selected='true'] {
    box-shadow: inset 0 -2px var(--text);
  }

  .program {
    position: sticky;
    z-index: 1;
    right: 0;
    left: 0;
    background: var(--surface);
  }

  small {
    flex: none;
    max-width: 7rem;
    color: var(--faint);
    font-weight: 400;
  }

  [role='img'],
  .close {
    display: grid;
    flex: none;
    place-items: center;
  }

  button :global(svg) {
    width: 0.75rem;
    height: 0.75rem;
  }

  .badge {
    width: 1rem;
    height: 1rem;
    border-radius: 0.25rem;
    background: var(--text);
    color: var(--surface);
  }

  .badge :global(svg) {
    width: 0.5625rem;
    fill: currentColor;
  }

  .edited {
    width: 0.4375rem;
    height: 0.4375rem;
    border-radius: 50%;
    background: var(--soft);
  }

  .close {
    width: 1rem;
    height: 1rem;
    border-radius: 0.25rem;
    color: var(--faint);
    visibility: hidden;
  }

  .close:hover {
    background: var(--hover);
    color: var(--text);
  }

  :is(button:hover, [aria-selected='true']) .close {
    visibility: visible;
  }
</style>
