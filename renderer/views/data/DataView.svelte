<!-- The picture of the data. The debugger captures it only while this is on show. -->
<script lang="ts">
  import Bars from '@lucide/svelte/icons/chart-no-axes-column'
  import Fit from '@lucide/svelte/icons/scan'
  import ZoomIn from '@lucide/svelte/icons/zoom-in'
  import ZoomOut from '@lucide/svelte/icons/zoom-out'
  import { untrack } from 'svelte'
  import { expressionFor } from '../../../debugger/protocol/names'
  import IconButton from '../../controls/IconButton.svelte'
  import { useStage } from '../../state/stage'
  import { editValue, type Settable } from '../../state/value-editing'
  import { valueMenu } from '../value-menu'
  import ViewFrame from '../ViewFrame.svelte'
  import { bodyOf } from '../../../debugger/figure/layout/arrows'
  import { Camera } from './camera.svelte'
  import DataArrows from './DataArrows.svelte'
  import DataBox from './DataBox.svelte'
  import { pathTo } from './paths'
  import { SceneBuilder } from '../../../debugger/figure/layout/scene'
  import { omissionOf } from '../../../debugger/figure/layout/speech'

  const ZOOM_STEP = 1.3
  const PAN_STEP = 60
  /** Below this zoom no text can be read, and painting it would take most of a step's time. */
  const LEGIBLE = 0.25
  /** The size of the type in a presentation, over the usual one. */
  const PRESENTING = 22 / 16

  const stage = useStage()
  const { debug, shell } = stage
  const id = $props.id()
  let width = $state(0)
  let height = $state(0)
  let hasBars = $state(false)
  let selected = $state<string>()
  let hovered = $state<string>()

  const run = $derived(debug.state.run)
  const { builder, camera } = $derived.by(() => {
    void run
    return { builder: new SceneBuilder(), camera: new Camera() }
  })
  const diagram = $derived(debug.picture?.diagram)
  const last = $derived(debug.picture?.last)
  const scene = $derived(diagram && builder.build(diagram, last, hasBars))
  const boxes = $derived(scene?.boxes ?? [])
  const room = $derived({ width, height, unit: shell.isPresenting ? PRESENTING : 1 })
  const { x, y, k } = $derived(camera.transform)
  const hasSelected = $derived(boxes.some(({ box }) => box.key === selected))
  const note = $derived(diagram && omissionOf(diagram))

  $effect(() => {
    void debug.client.request('focus', { hasDiagram: true })
    return () => void debug.client.request('focus', { hasDiagram: false })
  })

  $effect(() => {
    const [own, shown, size] = [camera, scene, room]
    if (shown) untrack(() => own.follow(shown.bounds, shown.focus, size))
  })

  const fit = (): void => scene && camera.fit(scene.bounds, room)

  function select(index: number): void {
    const marked = boxes[Math.max(0, Math.min(index, boxes.length - 1))]
    selected = marked?.box.key
    if (marked) camera.reveal(bodyOf(marked), room)
  }

  function actionOf({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
    const index = boxes.findIndex(({ box }) => box.key === selected)
    const pans: Record<string, [number, number]> = {
      ArrowLeft: [PAN_STEP, 0],
      ArrowRight: [-PAN_STEP, 0],
      ArrowUp: [0, PAN_STEP],
      ArrowDown: [0, -PAN_STEP],
    }
    if (shiftKey && key in pans) return () => camera.panBy(...pans[key])
    return {
      ArrowDown: () => select(index + 1),
      ArrowUp: () => select(index - 1),
      Home: () => select(0),
      End: () => select(Infinity),
      '+': () => camera.zoomBy(ZOOM_STEP),
      '=': () => camera.zoomBy(ZOOM_STEP),
      '-': () => camera.zoomBy(1 / ZOOM_STEP),
      '0': fit,
    }[key]
  }

  function onkeydown(event: KeyboardEvent): void {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOf(event)
    if (!action) return
    event.preventDefault()
    action()
  }

  function keyAt({ target }: Event): string | undefined {
    const key = target instanceof Element && target.closest('.box')?.getAttribute('data-key')
    return key ? decodeURIComponent(key) : undefined
  }

  /** The slot under the pointer, if a variable leads to it. */
  function valueAt(event: MouseEvent): [DOMRect, Settable] | undefined {
    const marked = boxes.find(({ box }) => box.key === keyAt(event))
    const corner =
      event.currentTarget instanceof Element && event.currentTarget.getBoundingClientRect()
    if (!marked || !diagram || !corner) return undefined
    const places = marked.shape.cells.map((cell) => {
      const [left, top] = camera.transform.apply([marked.x + cell.x, marked.y + cell.y])
      return new DOMRect(corner.left + left, corner.top + top, cell.width * k, cell.height * k)
    })
    const { clientX, clientY } = event
    const index = places.findIndex(
      ({ left, right, top, bottom }) =>
        clientX >= left && clientX < right && clientY >= top && clientY < bottom,
    )
    const slot = index < 0 ? undefined : marked.shape.cells[index].slot
    const path = slot && !slot.isResult && pathTo(diagram, marked.box, slot)
    if (!path) return undefined
    const depth = debug.picture?.depth ?? 1
    const { height, names, binding } = path
    const target = { expression: expressionFor(names), height, binding }
    const isPlain = slot.to === undefined && slot.kind !== 'cut' && slot.kind !== 'code'
    return [
      places[index],
      { target: async () => target, text: isPlain ? slot.text : '', frame: depth - height },
    ]
  }

  function ondblclick(event: MouseEvent): void {
    const value = valueAt(event)
    if (value) void editValue(stage, ...value)
  }

  function oncontextmenu(event: MouseEvent): void {
    const value = valueAt(event)
    if (value) stage.menus.open(event, { items: valueMenu(stage, ...value) })
  }
</script>

<ViewFrame title="Data" {note}>
  {#snippet tools()}
    <span class="legend read">read</span>
    <span class="legend changed">changed</span>
    <span class="buttons">
      <IconButton
        small
        label="Show numbers as bars"
        icon={Bars}
        aria-pressed={hasBars}
        onclick={() => (hasBars = !hasBars)}
      />
      <IconButton
        small
        label="Zoom out"
        icon={ZoomOut}
        onclick={() => camera.zoomBy(1 / ZOOM_STEP)}
      />
      <IconButton small label="Zoom in" icon={ZoomIn} onclick={() => camera.zoomBy(ZOOM_STEP)} />
      <IconButton small label="Fit the picture" icon={Fit} onclick={fit} />
    </span>
  {/snippet}
  {#key camera}
    <div
      class="canvas"
      role="listbox"
      tabindex="0"
      aria-label="Frames and objects"
      aria-busy={!scene}
      aria-activedescendant={hasSelected ? id : undefined}
      bind:clientWidth={width}
      bind:clientHeight={height}
      {onkeydown}
      {ondblclick}
      {oncontextmenu}
      onclick={(event) => (selected = keyAt(event))}
      onpointerover={(event) => (hovered = keyAt(event))}
      onpointerleave={() => (hovered = undefined)}
      {@attach camera.attach}
    >
      <svg role="none" class:distant={k < LEGIBLE}>
        <g class:gliding={!camera.isDragged} style:transform="translate({x}px, {y}px) scale({k})">
          <DataArrows arrows={scene?.arrows ?? []} singled={hovered ?? selected}>
            {#each boxes as marked (marked.box.key)}
              {@const isSelected = marked.box.key === selected}
              <DataBox {marked} {isSelected} id={isSelected ? id : undefined} />
            {/each}
          </DataArrows>
        </g>
      </svg>
    </div>
  {/key}
</ViewFrame>

<style>
  .canvas {
    --glide: 0.28s ease-in-out;
    position: absolute;
    inset: 0;
    overflow: hidden;
    cursor: grab;
    user-select: none;
  }

  .canvas:active {
    cursor: grabbing;
  }

  svg {
    display: block;
    width: 100%;
    height: 100%;
    font-family: var(--mono);
    font-size: 12px;
    dominant-baseline: central;
    text-rendering: geometricPrecision;
  }

  .distant :global(:is(text, circle, .rules)) {
    display: none;
  }

  .gliding {
    transition: transform var(--glide);
  }

  .buttons {
    display: flex;
    gap: 0.125rem;
  }

  .buttons :global([aria-pressed='true']) {
    background: var(--hover);
    color: var(--text);
  }

  .legend {
    padding: 0 0.3125rem;
    border-radius: 0.1875rem;
    font-size: 0.6875rem;
    line-height: 0.875rem;
  }

  .read {
    border: 1px dashed var(--info);
    background: var(--info-wash);
    color: var(--info);
  }

  .changed {
    border: 1.5px solid var(--changed);
    background: var(--changed-wash);
    color: var(--changed);
    font-weight: 600;
  }
</style>
