<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye'
  import ListX from '@lucide/svelte/icons/list-x'
  import Pencil from '@lucide/svelte/icons/pencil'
  import X from '@lucide/svelte/icons/x'
  import { basename } from 'pathe'
  import type { Breakpoint } from '../../debugger/protocol/requests'
  import { GENERATED_PATH, REGENERATED_PATH } from '../../debugger/protocol/state'
  import { formatCount } from '../../engines/core/limits'
  import IconButton from '../controls/IconButton.svelte'
  import { dotKindOf } from '../editor/breakpoints'
  import { useStage } from '../state/stage'
  import Section from './Section.svelte'

  const stage = useStage()
  const { debug, marks, preferences } = stage
  const hits = $derived(new Map(debug.picture?.hits))
  const isHit = (id: string): boolean => debug.state.reason?.ids?.includes(id) ?? false

  function nameOf({ path, line, column }: Breakpoint): string {
    const words = new Map([
      [stage.main.path, 'line '],
      [GENERATED_PATH, 'generated '],
      [REGENERATED_PATH, 'recompiled '],
    ])
    const file = words.get(path) ?? `${basename(path)}:`
    return `${file}${line}${column ? `:${column}` : ''}`
  }

  function rulesOf({ condition, hitCondition, logMessage }: Breakpoint): string {
    const rules = [
      condition && `if ${condition}`,
      hitCondition && `hit ${hitCondition}`,
      logMessage && `log ${logMessage}`,
    ]
    return rules.filter(Boolean).join(', ')
  }

  function troubleOf({ id, path }: Breakpoint): string | undefined {
    const status = debug.state.breakpoints.find((it) => it.id === id)
    const isIdle = status && !status.at && path === stage.main.path && !debug.isStale
    return isIdle ? 'no code follows this line' : status?.error
  }

  function removeAll(): void {
    marks.breakpoints = []
    marks.watchpoints = []
  }

  function enableWatchpoint(id: string, isOn: boolean): void {
    marks.watchpoints = marks.watchpoints.map((it) =>
      it.id === id ? { ...it, disabled: !isOn } : it,
    )
  }
</script>

<Section title="Breakpoints">
  {#snippet tools()}
    {#if marks.breakpoints.length + marks.watchpoints.length > 0}
      <IconButton label="Remove all breakpoints" icon={ListX} small onclick={removeAll} />
    {/if}
  {/snippet}
  <ul>
    {#each marks.breakpoints as breakpoint (breakpoint.id)}
      {@const { id } = breakpoint}
      {@const name = nameOf(breakpoint)}
      {@const trouble = troubleOf(breakpoint)}
      <li class:hit={isHit(id)}>
        <div class="row">
          <input
            type="checkbox"
            aria-label="Enable the breakpoint at {name}"
            checked={!breakpoint.disabled}
            onchange={({ currentTarget }) =>
              marks.changeBreakpoint(id, { disabled: !currentTarget.checked })}
          />
          <button type="button" class="place" onclick={() => (debug.reveal = { ...breakpoint })}>
            <i class="dot" data-kind={dotKindOf(breakpoint)}></i>
            <span>{name}</span>
            <code class="faint clipped" title={rulesOf(breakpoint)}>{rulesOf(breakpoint)}</code>
          </button>
          {#if hits.has(id)}<small title="Hits up to this step">
              {formatCount(hits.get(id) ?? 0)}×
            </small>{/if}
          <IconButton
            label="Edit the breakpoint at {name}"
            icon={Pencil}
            small
            class="action"
            onclick={() => (marks.editing = id)}
          />
          <IconButton
            label="Remove the breakpoint at {name}"
            icon={X}
            small
            class="action"
            onclick={() => marks.removeBreakpoint(id)}
          />
        </div>
        {#if trouble}<small class="mistake">{trouble}</small>{/if}
      </li>
    {/each}
    {#each marks.watchpoints as watchpoint (watchpoint.id)}
      {@const { id, expression, disabled, scope } = watchpoint}
      {@const where = scope ? ` in ${scope}` : ''}
      <li class="row small" class:hit={isHit(id)}>
        <input
          type="checkbox"
          aria-label="Enable stopping when {expression}{where} changes"
          checked={!disabled}
          onchange={({ currentTarget }) => enableWatchpoint(id, currentTarget.checked)}
        />
        <span class="place">
          <Eye /><code class="clipped">{expression}</code><span class="faint clipped">
            changes{where}
          </span>
        </span>
        <IconButton
          label="Stop watching {expression}{where}"
          icon={X}
          small
          class="action"
          onclick={() => marks.removeWatchpoint(id)}
        />
      </li>
    {/each}
  </ul>
  {#if debug.info.pauses > 0}
    <label class="row check">
      <input type="checkbox" bind:checked={preferences.stopOnPauses} />
      Marks in the source ({formatCount(debug.info.pauses)})
    </label>
  {/if}
  <label class="row check" title="An error that nothing catches always stops the run">
    <input type="checkbox" bind:checked={preferences.stopOnCaught} />
    Caught errors too
  </label>
</Section>

<style>
  .row {
    gap: 0.5rem;
  }

  .place {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 0.375rem;
    min-width: 0;
    min-height: 1.5rem;
    white-space: nowrap;
  }

  .place > code:not(.faint) {
    flex: none;
    max-width: 60%;
  }

  .hit {
    background: var(--now-wash);
  }

  .mistake {
    display: block;
    padding: 0 0.75rem 0.25rem 2.125rem;
  }

  label {
    color: var(--soft);
  }
</style>
