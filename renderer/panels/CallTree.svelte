<!-- The calls of the run so far, as a tree that follows the playhead. -->
<script lang="ts">
  import { onDestroy, tick } from 'svelte'
  import type { CallRows } from '../../debugger/protocol/call-tree'
  import ProgressBar from '../controls/ProgressBar.svelte'
  import { useStage } from '../state/stage'
  import { CallRowsModel, withoutFuture } from './call-rows.svelte'
  import { LEAPS, nameOf } from './call-wording'
  import CallTreeRow from './CallTreeRow.svelte'

  type Row = CallRows['rows'][number]

  const { debug, preferences, recording } = useStage()
  const model = new CallRowsModel(debug.client)
  const idOf = ({ kind, key }: Row): string => `${kind}-${key}`

  /** Where the keyboard is, if the user has moved it since the playhead moved. */
  let chosen = $state<string>()
  let isCancelled = $state(false)

  const { rows: all, progress } = $derived(model.answer)
  const rows = $derived(recording?.tour.hasQuestionAhead ? withoutFuture(all) : all)
  const isRacing = $derived(debug.state.status === 'running' && preferences.speed === 0)
  const place = $derived.by(() => {
    const { picture, frontier } = debug.state
    return [debug.course, picture?.step, picture?.point, frontier].join()
  })
  const rowAt = (time: string): Row | undefined =>
    rows.find((row) => row.kind === 'call' && row.time === time)
  const current = $derived(rowAt('returning') ?? rowAt('current'))
  const currentId = $derived(current && idOf(current))
  const active = $derived(rows.find((row) => idOf(row) === chosen) ?? current ?? rows.at(0))

  function reveal(id: string | undefined): void {
    if (id) document.getElementById(id)?.scrollIntoView({ block: 'nearest' })
  }

  function choose(row: Row | undefined): void {
    if (row) reveal((chosen = idOf(row)))
  }

  function toggle(row: Row): void {
    if (row.kind !== 'call' || row.isExpanded === undefined) return
    void model.refresh({ kind: row.isExpanded ? 'collapse' : 'expand', key: row.key })
  }

  async function act(row: Row, isSecond: boolean): Promise<void> {
    if (row.kind === 'call') {
      const goal = isSecond ? typeof row.end === 'object' && row.end.at : row.start
      if (goal && !debug.isStale) await debug.move({ kind: 'seek', ...goal })
      return
    }
    // The row beside the gap keeps its place in the list, so the view stays with it.
    const beside =
      rows[rows.indexOf(row) + (row.kind === 'earlier' || row.kind === 'outer' ? 1 : -1)]
    const kind = (isSecond ? LEAPS[row.kind]?.kind : undefined) ?? row.kind
    await model.refresh({ kind, key: row.key })
    await tick()
    chosen = idOf(beside)
    if (active) document.getElementById(idOf(active))?.scrollIntoView({ block: 'center' })
  }

  function onclick({ target }: MouseEvent, row: Row): void {
    const part =
      target instanceof Element && target.closest('[data-part]')?.getAttribute('data-part')
    chosen = idOf(row)
    if (part === 'twisty' && row.kind === 'call' && row.isExpanded !== undefined) toggle(row)
    else void act(row, part === 'end')
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!active || event.altKey || event.ctrlKey || event.metaKey) return
    const row = active
    const index = rows.indexOf(row)
    const isExpanded = row.kind === 'call' ? row.isExpanded : undefined
    const parent = (): Row | undefined =>
      rows.slice(0, index).findLast((it) => it.level < row.level)
    const actions: Partial<Record<string, () => unknown>> = {
      ArrowDown: () => choose(rows[index + 1]),
      ArrowUp: () => choose(rows[index - 1]),
      ArrowRight: () => (isExpanded ? choose(rows[index + 1]) : toggle(row)),
      ArrowLeft: () => (isExpanded ? toggle(row) : choose(parent())),
      Home: () => choose(rows.at(0)),
      End: () => choose(rows.at(-1)),
      Enter: () => act(row, event.shiftKey),
    }
    const action = actions[event.key]
    if (!action) return
    event.preventDefault()
    chosen = idOf(row)
    action()
  }

  $effect(() => {
    void [place, debug.revisions]
    chosen = undefined
    if (isRacing) model.pause()
    else if (!isCancelled) void model.refresh()
  })

  // Rows that arrive above it would push it out of sight.
  $effect(() => {
    void rows
    if (chosen === undefined) reveal(currentId)
  })

  function cancel(): void {
    isCancelled = true
    model.rest()
  }

  onDestroy(() => model.rest())
</script>

{#if rows.length > 0}
  <div
    class="tree mono"
    role="tree"
    aria-label="Call tree"
    aria-describedby="call-tree-keys"
    aria-busy={progress !== undefined}
    aria-activedescendant={active && idOf(active)}
    tabindex="0"
    {onkeydown}
  >
    {#each rows as row (idOf(row))}
      {@const isCurrent = row.kind === 'call' && row.time === 'current' && !isRacing}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the tree has the focus and the keys) -->
      <div
        id={idOf(row)}
        class="row"
        role="treeitem"
        aria-label={nameOf(row)}
        aria-level={row.level}
        aria-expanded={row.kind === 'call' ? row.isExpanded : undefined}
        aria-selected={row === active}
        aria-current={isCurrent ? 'step' : undefined}
        style:--level={row.level - 1}
        onclick={(event) => onclick(event, row)}
      >
        <CallTreeRow {row} />
      </div>
    {/each}
    {#if rows.length === 1 && !progress && rows[0].kind === 'call' && rows[0].isExpanded === undefined}
      <p class="empty" aria-hidden="true">
        {debug.state.complete
          ? 'This run made no calls.'
          : 'Calls appear here as the program makes them. Click one to go to its start, or its result to go to its return.'}
      </p>
    {/if}
  </div>
  <span id="call-tree-keys" hidden>Enter goes to a call’s start, and Shift+Enter to its end.</span>
{/if}
{#if isCancelled}
  <p class="note">
    Cancelled.
    <button type="button" class="button small" onclick={() => (isCancelled = false)}>Go on</button>
  </p>
{:else if isRacing}
  <p class="note">The tree catches up when the run pauses.</p>
{:else if progress}
  <div class="note"><ProgressBar {progress} oncancel={cancel} /></div>
{/if}

<style>
  .tree {
    flex: 1;
    min-height: 0;
    padding: 0.25rem 0;
    overflow: auto;
    scroll-padding: 1.75rem;
  }

  .tree:focus-visible {
    outline: none;
  }

  .tree:focus-visible [aria-selected='true'] {
    outline: 2px solid var(--info);
    outline-offset: -2px;
  }

  .row {
    --indent: calc(var(--level) * 1rem);
    gap: 0.25rem;
    min-width: calc(var(--indent) + 18rem);
    min-height: 1.375rem;
    padding: 0 0.75rem 0 calc(0.5rem + var(--indent));
    /* A guide for each level. */
    background-image: repeating-linear-gradient(to right, var(--line) 0 1px, transparent 0 1rem);
    background-position: calc(1rem - 1px) 0;
    background-size: var(--indent) 100%;
    background-repeat: no-repeat;
    cursor: pointer;
    user-select: none;
  }

  .row:hover {
    background-color: var(--hover);
  }

  .row[aria-current] {
    background-color: var(--now-wash);
    box-shadow: inset 2px 0 var(--now);
  }

  .empty {
    font-family: var(--sans);
  }

  .note {
    padding: 0.25rem 0.75rem;
    border-top: 1px solid var(--line);
    background: var(--sunken);
    color: var(--soft);
  }
</style>
