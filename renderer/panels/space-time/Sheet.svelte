<!-- The cells of a space-time picture and the head's path, with the values if they have room. -->
<script lang="ts">
  import type { SpaceTime } from '../../../debugger/protocol/state'
  import { useStage } from '../../state/stage'
  import { formatCell } from '../../views/cells.svelte'
  import { headPath } from './head-path'
  import { largestOf, paint } from './image'

  interface Props {
    picture: SpaceTime
    ramp: number[][]
    top: number
    rowHeight: number
    columnWidth: number
    /** The rows in sight, if they are high enough for text. */
    legible: number[]
  }

  const { picture, ramp, top, rowHeight, columnWidth, legible }: Props = $props()
  const { debug, preferences, shell } = useStage()
  const { width, steps, heads, values, first, stride } = $derived(picture)
  const path = $derived(headPath(picture))
  const bits = $derived(debug.tape?.bits ?? 8)
  const textOf = (value: number): string => formatCell(value, preferences.radix, bits)
  const longest = $derived(textOf(largestOf(picture)).length)
  const hasValues = $derived(
    legible.length > 0 && columnWidth >= (longest * 0.375 + 0.125) * shell.rem,
  )
</script>

<div
  class="sheet mono"
  class:lettered={hasValues}
  style:top="{top}px"
  style:width="{width * columnWidth}px"
  style:height="{steps.length * rowHeight}px"
  style:--row="{rowHeight}px"
>
  <canvas
    {width}
    height={steps.length}
    {@attach (canvas) => canvas.getContext('2d')?.putImageData(paint(picture, ramp), 0, 0)}
  ></canvas>
  {#if hasValues}
    {#each legible as row (row)}
      <div class="values" style:top="{row * rowHeight}px">
        {#each values.subarray(row * width, (row + 1) * width) as value, x (x)}
          <span class:faint={value === 0} class:head={first + x * stride === heads[row]}>
            {textOf(value)}
          </span>
        {/each}
      </div>
    {/each}
  {:else}
    <svg class={path.kind} viewBox="0 0 {width} {steps.length}" preserveAspectRatio="none">
      {#if path.kind !== 'band'}<path class="halo" d={path.data} />{/if}
      <path d={path.data} />
    </svg>
  {/if}
</div>

<style>
  .sheet {
    position: absolute;
    background: var(--sunken);
    font-size: 0.625rem;
    pointer-events: none;
  }

  canvas,
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    image-rendering: pixelated;
  }

  .lettered canvas {
    opacity: 0.28;
  }

  .values {
    position: absolute;
    display: flex;
    width: 100%;
    line-height: var(--row);
    text-align: center;
  }

  .values span {
    flex: 1 1 0;
    min-width: 0;
  }

  .head {
    border-radius: 0.1875rem;
    box-shadow: inset 0 0 0 2px var(--now);
    color: var(--text);
    font-weight: 700;
  }

  svg {
    --thickness: 2px;
    overflow: visible;
    fill: none;
    stroke: var(--now);
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  path {
    stroke-width: var(--thickness);
    vector-effect: non-scaling-stroke;
  }

  .halo {
    stroke: var(--on-now);
    stroke-opacity: 0.55;
    stroke-width: calc(var(--thickness) + 1.5px);
  }

  .dots {
    --thickness: 2.5px;
  }

  .band {
    fill: var(--now);
    fill-opacity: 0.45;
    stroke: none;
  }

  /* Thinned over a dark ground, the colour turns to a dull brown. */
  :global([data-theme='dark']) .band {
    fill-opacity: 0.75;
  }
</style>
