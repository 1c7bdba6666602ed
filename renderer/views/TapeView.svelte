<!-- The cells around the head, in a strip or in rows. Only those in sight exist. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import type { TapePicture } from '../../debugger/protocol/picture'
  import { useStage } from '../state/stage'
  import { editValue, placeOf, type Settable } from '../state/value-editing'
  import { cellReader, formatIndex } from './cells.svelte'
  import { TapeCamera } from './tape/camera.svelte'
  import CellNameField from './tape/CellNameField.svelte'
  import TapeCell from './tape/TapeCell.svelte'
  import TapeLabels from './tape/TapeLabels.svelte'
  import TapeRulers from './tape/TapeRulers.svelte'
  import TapeTools from './tape/TapeTools.svelte'
  import { valueMenu } from './value-menu'
  import ViewFrame from './ViewFrame.svelte'

  const { view }: { view: TapePicture } = $props()
  const stage = useStage()
  const { debug, marks, menus, preferences, shell } = stage

  let width = $state(800)
  let height = $state(100)
  let selected = $state<number>()
  let naming = $state<number>()
  let isScrolling = $state(false)
  /** The user has looked elsewhere during this stretch of running, so the head may leave the view. */
  let isAway = false

  const names = $derived(new Map(marks.cellNames))
  const labels = $derived([
    ...view.labels.filter(({ first }) => !names.has(first)),
    ...marks.cellNames.map(([first, name]) => ({ first, last: first, name })),
  ])
  const { head, bits, length } = $derived(view)
  const hasLabels = $derived(labels.length > 0)
  const rowWidth = $derived(marks.tapeWidth)
  const room = $derived({ width, height, rem: shell.rem, bits, length, rowWidth, hasLabels })
  const camera = new TapeCamera(() => room)
  const read = cellReader(debug, () => camera.range)

  $effect(() => {
    void [debug.step, debug.course, width, height, rowWidth, bits]
    const index = head
    if (!debug.isRunning) isAway = false
    if (isAway) return
    untrack(() => {
      isScrolling = false
      if (debug.step === 0 && index === 0) camera.rewind()
      else camera.reveal(index)
    })
  })

  function scroll(x: number, y: number): void {
    isScrolling = true
    isAway = debug.isRunning
    camera.scroll(x, y)
  }

  function select(index: number): void {
    selected = camera.nearest(index)
    isAway = debug.isRunning && selected !== head
    camera.reveal(selected)
  }

  const settable = (expression: string, value?: number): Settable => ({
    target: async () => ({ expression }),
    text: String(value ?? ''),
  })
  const cellAt = (index: number): Settable => settable(`tape[${index}]`, read(index))

  async function moveHead(index: number): Promise<void> {
    const result = await debug.set({
      target: { expression: 'ptr' },
      frame: 0,
      value: String(index),
    })
    if (result && 'error' in result) shell.notices.tell(`The head was not moved: ${result.error}.`)
  }

  function openMenu(event: MouseEvent, index: number): void {
    event.stopPropagation()
    selected = index
    const items = [
      ...valueMenu(stage, placeOf(event), cellAt(index)),
      { label: `Name Cell ${index}…`, run: () => (naming = index) },
    ]
    const here = {
      label: 'Move the Head Here',
      disabled: index === head,
      run: () => moveHead(index),
    }
    menus.open(event, { items: debug.isLive ? [...items, here] : items })
  }

  function onkeydown(event: KeyboardEvent): void {
    const { page } = camera
    const index = selected ?? head
    const by = { ArrowLeft: -1, ArrowRight: 1, PageUp: -page, PageDown: page }[event.key]
    const down = rowWidth && { ArrowUp: -rowWidth, ArrowDown: rowWidth }[event.key]
    if (naming !== undefined || shell.isPresenting) return
    dragged = 0
    if (by) select(index + by)
    else if (down) select(camera.exists(index + down) ? index + down : index)
    else if (event.key === 'Home') select(head)
    else if (event.key === 'F2') select((naming = index))
    else if (event.key === 'Enter') document.getElementById(`cell-${index}`)?.click()
    else return
    event.preventDefault()
  }

  function onwheel(event: WheelEvent): void {
    const { deltaX, deltaY, shiftKey, ctrlKey } = event
    if (ctrlKey) return
    if (!rowWidth || shiftKey) return scroll(deltaX + deltaY, 0)
    event.preventDefault()
    scroll(deltaX, deltaY)
  }

  let dragged = 0
  function onpointermove({ buttons, movementX, movementY }: PointerEvent): void {
    if (buttons !== 1) return
    dragged += Math.abs(movementX) + (rowWidth ? Math.abs(movementY) : 0)
    if (dragged > 4) scroll(-movementX, -movementY)
  }
</script>

<ViewFrame title={view.title} note="head at {formatIndex(head)}">
  {#snippet tools()}<TapeTools onselect={(index) => select(index ?? head)} />{/snippet}

  <div
    class="tape"
    class:wrapped={rowWidth}
    class:still={isScrolling ||
      (debug.state.status === 'running' && (preferences.speed === 0 || preferences.speed > 10))}
    role="listbox"
    aria-label="Cells"
    aria-orientation="horizontal"
    aria-activedescendant={selected !== undefined && camera.cells.includes(selected)
      ? `cell-${selected}`
      : undefined}
    tabindex="0"
    style:--pitch="{camera.pitch}px"
    bind:clientWidth={width}
    bind:clientHeight={height}
    {onwheel}
    onpointerdown={() => (dragged = 0)}
    {onpointermove}
    {onkeydown}
  >
    {#each camera.cells as index (index)}
      <TapeCell
        {index}
        place={camera.translation(index)}
        isCompact={rowWidth !== undefined}
        value={read(index)}
        {bits}
        name={names.get(index)}
        isHead={index === head}
        isSelected={index === selected}
        isChanged={view.changed?.includes(index) ||
          debug.editsHere.some(({ names }) => names.join() === `tape,${index}`)}
        isWatched={marks.isWatching({ expression: `tape[${index}]` })}
        onmenu={(event) => dragged <= 4 && openMenu(event, index)}
        onedit={(event) => editValue(stage, placeOf(event), cellAt(index))}
      />
    {/each}
    <div
      class="head"
      style:translate={camera.translation(head)}
      aria-hidden="true"
      ondblclick={(event) => editValue(stage, placeOf(event), settable('ptr', head))}
    ></div>
    <TapeLabels {labels} {camera} />
    {#if rowWidth}<TapeRulers {camera} {rowWidth} {head} />{/if}
  </div>
  {#if naming !== undefined}
    {@const { x, y } = camera.placeOf(naming)}
    <CellNameField
      index={naming}
      left={x}
      top={rowWidth ? y + 1.75 * shell.rem : height}
      ondone={() => (naming = undefined)}
    />
  {/if}
</ViewFrame>

<style>
  .tape {
    --top: max(0rem, (100% - 5.5rem) / 2);
    /* The heights of a cell's number, its box, and the arrow under the head. */
    --above: 1.125rem;
    --box: 2.75rem;
    --arrow: 0.375rem;
    --glide: translate 0.14s ease-out;
    position: absolute;
    inset: 0;
    overflow: clip;
    touch-action: pan-y;
    user-select: none;
  }

  .wrapped {
    --top: 0rem;
    --above: 0rem;
    --box: 1.5rem;
    --arrow: 0.25rem;
    touch-action: none;
  }

  .still {
    --glide: none;
  }

  .head {
    position: absolute;
    top: calc(var(--top) + var(--above));
    width: calc(var(--pitch) - 0.25rem);
    height: var(--box);
    border: 2px solid var(--now);
    border-radius: 0.4375rem;
    pointer-events: none;
    transition: var(--glide);
  }

  /* The arrow alone is too small to hit. */
  .head::before {
    content: '';
    position: absolute;
    inset: 100% 0 -1rem;
    pointer-events: auto;
  }

  .head::after {
    content: '';
    position: absolute;
    top: 100%;
    left: calc(50% - 0.375rem);
    border: solid transparent;
    border-width: 0.375rem 0.375rem 0;
    border-top-color: var(--now);
    pointer-events: auto;
  }
</style>
