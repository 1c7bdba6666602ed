<!--
  A playfield or a board, scaled to fit, down to a size that can still be read. The SVG stays where
  it is while a blank sheet scrolls, and draws only the cells in sight.
-->
<script lang="ts">
  import { untrack } from 'svelte'
  import { CORNERS, TURNS } from '../../debugger/figure/layout/grid-marks'
  import type { GridArea, GridPoint, GridView, Tone } from '../../engines/core/views'
  import { dotKindOf } from '../editor/breakpoints'
  import { useStage } from '../state/stage'
  import { editValue, type Settable } from '../state/value-editing'
  import {
    areaInSight,
    cellSize,
    contains,
    fontSize,
    including,
    overlap,
    usedSize,
  } from './grid/geometry'
  import Glyph from './grid/Glyph.svelte'
  import { gridReader } from './grid/parts.svelte'
  import { valueMenu } from './value-menu'
  import ViewFrame from './ViewFrame.svelte'

  const { view }: { view: GridView } = $props()
  const stage = useStage()
  const { debug, marks } = stage
  const AXIS_HEIGHT = 16
  /** Kept free at the right and the bottom, so that a grid that fits brings no scroll bars. */
  const SPARE = 12

  let pane = $state({ width: 600, height: 300 })
  /** The pane without its scroll bars. */
  let inner = $state({ width: 600, height: 300 })
  let scroll = $state.raw({ x: 0, y: 0 })
  let scroller = $state<HTMLElement>()
  let drawing = $state<SVGElement>()
  /** The cell that the keys have come to. */
  let selected = $state<GridPoint>()
  let hovered = $state.raw<GridPoint>()
  let beforeClick = marks.breakpoints

  const isBoard = $derived(!view.isSource)
  const axisWidth = $derived(14 + 6 * String(view.height - 1).length)
  const room = $derived({
    width: Math.max(0, pane.width - axisWidth - SPARE),
    height: Math.max(0, pane.height - AXIS_HEIGHT - SPARE),
  })
  const used = $derived(usedSize(view))
  const { width: w, height: h } = $derived(cellSize(used, room, isBoard))
  /** What can be scrolled to: the part in use, where the cursor is, and blanks to fill the pane. */
  const extent = $derived.by(() => {
    const last = { x: Math.floor(room.width / w) - 1, y: Math.floor(room.height / h) - 1 }
    const all = including(used, [last, ...(view.trail ?? []), view.cursor ?? last])
    return { width: Math.min(view.width, all.width), height: Math.min(view.height, all.height) }
  })
  const sheet = $derived({
    width: axisWidth + extent.width * w + SPARE / 2,
    height: AXIS_HEIGHT + extent.height * h + SPARE / 2,
  })
  const box = $derived({
    x: scroll.x - axisWidth,
    y: scroll.y - AXIS_HEIGHT,
    width: Math.min(sheet.width, inner.width),
    height: Math.min(sheet.height, inner.height),
  })
  const area = $derived(areaInSight(extent, { width: w, height: h }, room, scroll))
  const reader = gridReader(
    debug,
    () => view,
    () => area,
  )
  const range = (first: number, length: number): number[] =>
    Array.from({ length }, (_, i) => first + i)
  const columns = $derived(range(area.x, area.width))
  const rows = $derived(range(area.y, area.height))
  const labelEvery = $derived(isBoard || w >= 24 ? 1 : 5)
  const tokens = $derived(reader.marks.filter((it) => it.piece ?? it.caption ?? it.corners))
  const tones = $derived(new Set(reader.marks.flatMap(({ tone }) => tone ?? [])))
  const hint = $derived(reader.marks.find(({ x, y }) => x === hovered?.x && y === hovered.y)?.hint)
  const breakpoints = $derived(
    view.isSource ? marks.breakpoints.filter((it) => it.path === stage.main.path) : [],
  )
  const where = $derived(view.cursor && `at ${view.cursor.x}, ${view.cursor.y}`)
  /** What a screen reader says of the cell that the keys have come to. */
  const spoken = $derived.by(() => {
    if (!selected) return ''
    const { x, y } = selected
    const mark = reader.marks.find((it) => it.x === x && it.y === y)
    const character = reader.characterAt(selected).trim()
    return `${x}, ${y}: ${[character, mark?.hint].filter(Boolean).join(', ') || 'empty'}`
  })
  const note = $derived(
    view.area && !debug.isLive ? `${where}; only the cells near it are recorded` : where,
  )

  const pixelsOf = ({ x, y, width = 1, height = 1 }: GridPoint & Partial<GridArea>): GridArea => ({
    x: x * w,
    y: y * h,
    width: width * w,
    height: height * h,
  })

  /** All the marks of a tone are one element, as thousands may be in sight. */
  function washOf(tone: Tone): string {
    const [across, down] = [w, h]
    const shape = `h${across - 2}v${down - 2}h${2 - across}z`
    const own = reader.marks.filter((it) => it.tone === tone)
    return own.map(({ x, y }) => `M${x * across + 1} ${y * down + 1}${shape}`).join('')
  }

  /** A row is one element, with a place for each character. Pieces and the cursor draw their own. */
  function glyphsOf(y: number): { x: string; text: string } {
    const covers = [...tokens.filter((it) => it.piece), ...(isBoard ? [] : [view.cursor])]
    const covered = covers.filter((it) => it?.y === y).map((it) => it?.x)
    const width = w
    let [places, text] = ['', '']
    for (const x of columns) {
      const character = reader.characterAt({ x, y })
      if (character === ' ' || covered.includes(x)) continue
      places += `${(x + 0.5) * width} `
      text += character
    }
    return { x: places.trimEnd(), text }
  }

  function cellAt({ clientX, clientY }: MouseEvent): GridPoint | undefined {
    const { left = 0, top = 0 } = drawing?.getBoundingClientRect() ?? {}
    if (clientX - left < axisWidth || clientY - top < AXIS_HEIGHT) return undefined
    const x = Math.floor((clientX - left + box.x) / w)
    const y = Math.floor((clientY - top + box.y) / h)
    return contains(area, { x, y }) ? { x, y } : undefined
  }

  function placeOf({ x, y }: GridPoint): DOMRect {
    const { left = 0, top = 0 } = drawing?.getBoundingClientRect() ?? {}
    return new DOMRect(left + x * w - box.x, top + y * h - box.y, w, h)
  }

  const settable = ({ x, y }: GridPoint): Settable => ({
    target: async () => ({ expression: `rows[${y}][${x}]` }),
    text: JSON.stringify(reader.characterAt({ x, y })),
  })
  const edit = (cell?: GridPoint): unknown =>
    cell && editValue(stage, placeOf(cell), settable(cell))

  function toggle(event: MouseEvent): void {
    const cell = cellAt(event)
    if (!view.isSource || !debug.isLive || !cell) return
    // The first click of a double-click was not meant.
    if (event.detail > 1) return void (marks.breakpoints = beforeClick)
    beforeClick = marks.breakpoints
    marks.toggleBreakpoint({ path: stage.main.path, line: cell.y + 1, column: cell.x + 1 })
  }

  function openMenu(event: MouseEvent): void {
    const cell = cellAt(event)
    if (cell) stage.menus.open(event, { items: valueMenu(stage, placeOf(cell), settable(cell)) })
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!debug.isLive || stage.shell.isPresenting) return
    const from = selected ?? view.cursor ?? { x: 0, y: 0 }
    const by = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[
      event.key
    ]
    const within = (at: number, length: number): number => Math.max(0, Math.min(at, length - 1))
    if (by) {
      const x = within(from.x + by[0], extent.width)
      reveal((selected = { x, y: within(from.y + by[1], extent.height) }))
    } else if (event.key === 'Enter' || event.key === 'F2') edit(from)
    else return
    event.preventDefault()
  }

  function onscroll(): void {
    if (scroller) scroll = { x: scroller.scrollLeft, y: scroller.scrollTop }
  }

  /** Scrolls as little as shows a cell and its neighbours, or to its middle if it is far off. */
  function reveal({ x, y }: GridPoint): void {
    const to = (at: number, cell: number, from: number, length: number): number => {
      const near = Math.max(Math.min(from, (at - 1) * cell), (at + 2) * cell - length)
      return Math.abs(near - from) > length / 2 ? (at + 0.5) * cell - length / 2 : near
    }
    scroller?.scrollTo(
      to(x, w, scroller.scrollLeft, inner.width - axisWidth),
      to(y, h, scroller.scrollTop, inner.height - AXIS_HEIGHT),
    )
    onscroll()
  }

  // Only a move brings the cursor back, so that a far cell can be looked at and set.
  $effect(() => {
    void [where, debug.step, w, h]
    untrack(() => view.cursor && reveal(view.cursor))
  })
</script>

<ViewFrame title={view.title} note={isBoard ? undefined : note}>
  {#snippet tools()}
    {#if view.banner}<span class="banner">{view.banner}</span>{/if}
  {/snippet}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it scrolls, so the keyboard must reach it) -->
  <div
    class="scroller"
    role="group"
    aria-label="Cells, by the arrow keys"
    tabindex="0"
    {onkeydown}
    {onscroll}
    bind:this={scroller}
    bind:offsetWidth={pane.width}
    bind:offsetHeight={pane.height}
    bind:clientWidth={inner.width}
    bind:clientHeight={inner.height}
  >
    <div style:width="{sheet.width}px" style:height="{sheet.height}px">
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions (Shift+F9 in the editor does the same) -->
      <svg
        role="img"
        aria-label="{view.title} {where ?? ''}"
        class:clickable={view.isSource && debug.isLive}
        width={box.width}
        height={box.height}
        viewBox="{box.x} {box.y} {box.width} {box.height}"
        font-size={fontSize({ width: w, height: h })}
        bind:this={drawing}
        onclick={toggle}
        ondblclick={(event) => edit(cellAt(event))}
        oncontextmenu={openMenu}
        onmousemove={(event) => (hovered = cellAt(event))}
        onmouseleave={() => (hovered = undefined)}
      >
        {#each reader.parts as part, index (index)}
          <rect class="ground" {...pixelsOf(overlap(part.area, area))} />
        {/each}
        <path
          class="lines"
          d={[
            ...range(area.x, area.width + 1).map(
              (x) => `M${x * w} ${area.y * h}v${area.height * h}`,
            ),
            ...range(area.y, area.height + 1).map(
              (y) => `M${area.x * w} ${y * h}h${area.width * w}`,
            ),
          ].join('')}
        />
        {#each view.trail ?? [] as point, age (age)}
          <rect
            class="trail"
            {...pixelsOf(point)}
            opacity={0.4 * (1 - age / (view.trail?.length ?? 1))}
          />
        {/each}
        {#each tones as tone (tone)}<path class="mark" data-tone={tone} d={washOf(tone)} />{/each}
        {#if view.cursor}
          {@const { x, y, direction } = view.cursor}
          {@const reach = direction === 'up' || direction === 'down' ? h : w}
          <g
            class="cursor"
            class:filled={!isBoard}
            transform="translate({(x + 0.5) * w} {(y + 0.5) * h})"
          >
            <rect
              x={1 - w / 2}
              y={1 - h / 2}
              width={w - 2}
              height={h - 2}
              rx={0.16 * w}
              stroke-width={0.07 * w}
            />
            {#if direction}<path
                d="M0-.26L.3 0L0 .26z"
                transform="rotate({TURNS[direction]}) translate({reach / 2 - 1.5}) scale({Math.max(
                  w,
                  18,
                )})"
              />{/if}
            {#if !isBoard}<text class="here">{reader.characterAt(view.cursor)}</text>{/if}
          </g>
        {/if}
        {#each rows as y (y)}
          {@const { x, text } = glyphsOf(y)}
          {#if text}<text {x} y={(y + 0.5) * h}>{text}</text>{/if}
        {/each}
        {#each tokens as { x, y, tone, piece, caption, corners = [] }, index (index)}
          <g class="token" data-tone={tone} transform="scale({w} {h}) translate({x} {y})">
            {#if piece && /\p{Emoji_Presentation}/u.test(piece)}
              <Glyph text={piece} x={0.5} y={caption ? 0.4 : 0.5} size={0.62} />
            {:else if piece}
              <circle cx="0.5" cy={caption ? 0.38 : 0.5} r={caption ? 0.3 : 0.36} />
              <text class="piece" x="0.5" y={caption ? 0.38 : 0.5} font-size="0.42">{piece}</text>
            {/if}
            {#if caption}<text x="0.5" y="0.83" font-size="0.3">{caption}</text>{/if}
            {#each corners.slice(0, CORNERS.length) as corner, at (at)}
              <Glyph text={corner} x={CORNERS[at][0]} y={CORNERS[at][1]} size={0.36} />
            {/each}
          </g>
        {/each}
        {#if hovered && hint}
          {#key hint}<rect class="hint" {...pixelsOf(hovered)}><title>{hint}</title></rect>{/key}
        {/if}
        {#if selected}<rect class="selected" {...pixelsOf(selected)} rx={0.14 * w} />{/if}
        {#each breakpoints as breakpoint (breakpoint.id)}
          {@const at = debug.state.breakpoints.find(({ id }) => id === breakpoint.id)?.at}
          {#if at}
            <circle
              class="breakpoint"
              data-kind={dotKindOf(breakpoint)}
              cx={(at.column - 0.8) * w}
              cy={(at.line - 1) * h + 0.2 * w}
              r={Math.max(3, 0.17 * w)}
            />
          {/if}
        {/each}
        <g class="axis">
          <rect {...box} height={AXIS_HEIGHT - 0.5} />
          {#each columns.filter((x) => x % labelEvery === 0) as x (x)}
            <text x={(x + 0.5) * w} y={box.y + AXIS_HEIGHT / 2}>{x}</text>
          {/each}
          <rect {...box} width={axisWidth - 0.5} />
          {#each rows.filter((y) => (y + 0.5) * h > scroll.y) as y (y)}
            <text class="row" x={scroll.x - 5} y={(y + 0.5) * h}>{y}</text>
          {/each}
        </g>
      </svg>
    </div>
  </div>
  <span class="spoken" aria-live="polite">{spoken}</span>
</ViewFrame>

<style>
  .scroller {
    position: absolute;
    inset: 0;
    overflow: auto;
  }

  svg {
    position: sticky;
    top: 0;
    left: 0;
    display: block;
    font-family: var(--mono);
    font-variant-ligatures: none;
    user-select: none;
  }

  .spoken {
    position: absolute;
    top: 0;
    clip-path: inset(50%);
  }

  .clickable {
    cursor: pointer;
  }

  svg > :not(.hint) {
    pointer-events: none;
  }

  text {
    fill: var(--text);
    dominant-baseline: central;
    text-anchor: middle;
  }

  .axis rect {
    fill: var(--surface);
  }

  .axis text {
    fill: var(--faint);
    font-size: 10px;
  }

  .axis .row {
    text-anchor: end;
  }

  .ground {
    fill: var(--sunken);
  }

  .lines {
    stroke: var(--line);
    shape-rendering: crispEdges;
  }

  .trail,
  .cursor {
    fill: var(--now);
  }

  .mark {
    fill: var(--wash, transparent);
  }

  .hint {
    fill: transparent;
  }

  .cursor:not(.filled) rect {
    fill: none;
    stroke: var(--now);
  }

  .here {
    fill: var(--on-now);
    font-weight: 700;
  }

  .token circle {
    fill: var(--ink, var(--soft));
  }

  .piece {
    fill: var(--surface);
    font-weight: 700;
  }

  .breakpoint {
    fill: var(--breakpoint);
  }

  .breakpoint[data-kind='disabled'] {
    fill: var(--faint);
  }

  .banner {
    padding: 0.125rem 0.5rem;
    border-radius: 1rem;
    background: var(--info-wash);
    color: var(--info);
    font-size: 0.75rem;
    font-weight: 600;
    white-space: nowrap;
  }

  .selected {
    fill: none;
  }

  .scroller:focus .selected {
    stroke: var(--info);
    stroke-width: 2;
  }
</style>
