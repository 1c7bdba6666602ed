<!-- A value, and under it one page of its children if it is open. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import CornerDownLeft from '@lucide/svelte/icons/corner-down-left'
  import Ellipsis from '@lucide/svelte/icons/ellipsis'
  import { expressionFor } from '../../debugger/protocol/names'
  import { PAGE_SIZE, pathKey, RETURN_VALUE, WATCH_SCOPE } from '../../debugger/protocol/picture'
  import type { ValuePath, VariableInfo } from '../../debugger/protocol/picture'
  import IconButton from '../controls/IconButton.svelte'
  import type { NamedTarget } from '../state/marks.svelte'
  import type { MenuItem } from '../state/menus.svelte'
  import { useStage } from '../state/stage'
  import { editValue, type Settable } from '../state/value-editing'
  import { valueMenu } from '../views/value-menu'
  import Pager from './Pager.svelte'
  import ValueRow from './ValueRow.svelte'

  interface Props {
    variable: VariableInfo
    parent: ValuePath
    /** In place of the usual ones that would not make sense. */
    extraItems?: MenuItem[]
  }

  const { variable, parent, extraItems }: Props = $props()
  const stage = useStage()
  const { debug } = stage
  const path = $derived([...parent, variable.name])
  const depth = $derived(parent.length - 1)
  const canOpen = $derived(
    Boolean(variable.size) && (debug.hasData || variable.children !== undefined),
  )
  const isOpen = $derived(canOpen && debug.expanded.has(pathKey(path)))
  const isVariable = $derived(depth === 0 && parent[0] !== WATCH_SCOPE)
  const isOfResult = $derived(debug.point !== undefined && path[1] === RETURN_VALUE)
  const isResult = $derived(isVariable && isOfResult)
  const isOdd = $derived(isVariable && !isResult && /\s|^$/.test(variable.name))
  const kind = $derived.by(() => {
    const { note = '', type } = variable
    // The note of a declared variable may name its type already.
    const isTold = stage.shell.isPresenting || note.split(' ').includes(type)
    return isTold ? note : `${note} ${type}`.trim()
  })

  async function target(): Promise<NamedTarget | undefined> {
    const frame = debug.selectedFrame
    const scope = frame?.scopes?.find(({ key }) => key === path[0])?.name
    const found = await debug.client.request('target', { frame: debug.frame, path: [...path] })
    const isLocal = frame && (found?.height ?? 1) > 1
    return found && { ...found, scope: isLocal ? frame.name + (frame.detail ?? '') : scope }
  }

  let shown = $state<HTMLElement>()
  const place = (): DOMRect => shown?.getBoundingClientRect() ?? new DOMRect()
  const settable = $derived<Settable>({ target, text: variable.text })
  const isSet = $derived(
    debug.editsHere.some(
      ({ names, binding }) =>
        pathKey(names) === pathKey(path.slice(1)) &&
        (depth > 0 || !variable.binding || variable.binding === binding),
    ),
  )

  function ondblclick({ target }: MouseEvent): void {
    const isOnButton = target instanceof Element && target.closest('button')
    if (!isOnButton && !isOfResult) void editValue(stage, place(), settable)
  }

  function openMenu(event: MouseEvent): void {
    // A result is in no variable, so it can only be watched.
    const usual = valueMenu(stage, place(), settable).slice(isOfResult ? -1 : 0)
    stage.menus.open(event, { items: extraItems ? [...usual.slice(0, -1), ...extraItems] : usual })
  }
</script>

<li>
  <!-- svelte-ignore a11y_no_static_element_interactions (the button at its end does the same) -->
  <div
    class="row mono"
    class:result={isResult}
    class:shadowed={variable.shadowed}
    style:--depth={depth}
    oncontextmenu={openMenu}
    {ondblclick}
  >
    {#if canOpen}
      <IconButton
        label="Expand {variable.name}"
        icon={ChevronRight}
        small
        class="twisty"
        aria-expanded={isOpen}
        onclick={() => debug.expand(path, isOpen ? undefined : 0)}
      />
    {:else if isResult}
      <CornerDownLeft class="twisty" />
    {/if}
    <span
      class="name clipped"
      title={variable.shadowed ? 'Hidden by a nearer variable' : variable.doc}
    >
      {isOdd ? expressionFor([variable.name]) : variable.name}
    </span>
    <span
      class="value clipped"
      class:changed={variable.changed || isSet}
      title={variable.text}
      bind:this={shown}
    >
      {variable.text}
    </span>
    <small><span>{kind}</span></small>
    <IconButton
      label="Actions for {variable.name}"
      icon={Ellipsis}
      small
      class="action"
      onclick={openMenu}
    />
  </div>
  {#if isOpen && variable.children}
    <Pager
      start={variable.start ?? 0}
      count={debug.hasData ? PAGE_SIZE : variable.children.length}
      size={variable.size ?? 0}
      depth={depth + 2}
      onchange={(start) => debug.expand(path, start)}
    />
    <ul>
      {#each variable.children as child, index (index)}
        <ValueRow variable={child} parent={path} />
      {/each}
    </ul>
  {/if}
</li>

<style>
  .row {
    position: relative;
    padding-left: calc(1.625rem + var(--depth) * 0.875rem);
  }

  .row :global(.twisty) {
    position: absolute;
    left: calc(0.125rem + var(--depth) * 0.875rem);
  }

  .row :global([aria-expanded='true'] svg) {
    rotate: 90deg;
  }

  .name {
    flex: none;
    max-width: 55%;
    color: var(--syntax-type);
  }

  .value {
    padding: 0 0.25rem;
    border-radius: 0.25rem;
    white-space: pre;
  }

  .changed {
    background: var(--changed-wash);
    color: var(--changed);
    font-weight: 600;
  }

  .shadowed :is(.name, .value) {
    color: var(--faint);
  }

  .result {
    background: var(--changed-wash);
    box-shadow: inset 2px 0 var(--changed);
  }

  .result > :global(svg) {
    width: 0.875rem;
    margin-left: 0.3125rem;
    color: var(--changed);
  }

  .result .name {
    color: var(--changed);
    font-family: var(--sans);
    font-weight: 600;
  }

  .result .value {
    font-weight: 700;
  }

  .result small {
    color: var(--soft);
  }

  /* It gets only the room that the value leaves. Text that does not fit wraps out of sight, whole. */
  small {
    display: flex;
    flex: 1 1 0;
    flex-wrap: wrap;
    justify-content: end;
    min-width: 0;
    height: 1rem;
    overflow: hidden;
    font: 0.6875rem / 1rem var(--sans);
    white-space: nowrap;
  }

  small::before {
    content: '';
    height: 100%;
  }

  small span {
    padding-right: 0.25rem;
  }
</style>
