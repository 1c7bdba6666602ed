<script lang="ts">
  import { tick } from 'svelte'
  import type { Commands } from '../commands'
  import Dialog from '../controls/Dialog.svelte'
  import { perform, shownEditor, type EditorAction } from '../editor/editor-actions'
  import { useNotices } from '../state/notices.svelte'
  import { actionsOf, search, type Action } from './palette'

  const { commands, onclose }: { commands: Commands; onclose(): void } = $props()
  const notices = useNotices()
  const editor = shownEditor()
  let query = $state('')
  let wanted = $state(0)
  let refusal = $state('')
  const found = $derived(search(actionsOf(commands, editor && inEditor), query))
  const at = $derived(Math.min(wanted, found.length - 1))

  function inEditor(action: EditorAction): void {
    if (editor && !perform(editor, action)) notices.tell(`${action.label} has nothing to do here.`)
  }

  async function choose(action?: Action): Promise<void> {
    if (!action) return
    const { label, run } = action
    if (!run) return void (refusal = `${label.replace('…', '')} cannot be done now.`)
    onclose()
    // The dialog first gives the focus back, which the action may then take.
    await tick()
    run()
  }

  function select(index: number): void {
    wanted = index
    refusal = ''
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (!by || found.length === 0) return
    event.preventDefault()
    select((at + by + found.length) % found.length)
  }
</script>

<Dialog title="Command palette" {onclose} onsubmit={() => choose(found[at])}>
  <input
    class="field"
    role="combobox"
    aria-label="Find an action"
    aria-expanded={found.length > 0}
    aria-controls="actions"
    aria-autocomplete="list"
    aria-activedescendant={at < 0 ? undefined : `action-${at}`}
    placeholder="Type an action or a key"
    autocomplete="off"
    spellcheck="false"
    bind:value={query}
    oninput={() => select(0)}
    {onkeydown}
  />
  <div id="actions" role="listbox" aria-label="Actions">
    {#each found as action, index (action.label)}
      <button
        type="button"
        role="option"
        id="action-{index}"
        tabindex="-1"
        aria-selected={index === at}
        aria-disabled={!action.run}
        onmousedown={(event) => event.preventDefault()}
        onclick={() => choose(action)}
        {@attach (row) => void (index === at && row.scrollIntoView({ block: 'nearest' }))}
      >
        <span class="clipped">{action.label}</span>
        <small>{action.run ? action.menu : 'not available now'}</small>
        {#each action.keys as key (key)}<kbd>{key}</kbd>{/each}
      </button>
    {/each}
  </div>
  <small aria-live="polite">
    {refusal || (at < 0 ? 'No action has that name.' : '↑ and ↓ choose, and Enter does it.')}
  </small>
</Dialog>

<style>
  :global(dialog:has(#actions)) {
    min-width: min(36rem, 100vw - 2rem);
  }

  #actions {
    height: min(22rem, 50vh);
    margin: 0 -0.5rem;
    overflow: auto;
  }

  button {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    width: 100%;
    height: 2rem;
    padding: 0 0.5rem;
    border-radius: 0.375rem;
    text-align: left;
    white-space: nowrap;
  }

  button:hover,
  [aria-selected='true'] {
    background: var(--hover);
  }

  [aria-selected='true'] {
    box-shadow: inset 2px 0 var(--info);
  }

  [aria-disabled='true'] {
    color: var(--faint);
  }

  button small {
    flex: 1;
    color: var(--soft);
  }
</style>
