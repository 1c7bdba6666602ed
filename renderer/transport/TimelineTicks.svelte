<!-- Output, input and errors, in the part of the timeline that is shown. -->
<script lang="ts">
  import type { TimelineMarks } from '../../debugger/protocol/state'
  import { formatCount } from '../../engines/core/limits'
  import { useStage } from '../state/stage'

  const { debug, recording } = useStage()
  const { window: shown } = debug
  const WIDTH = 1000
  const KINDS = ['output', 'input', 'errors'] as const
  let fetched = $state.raw<{ course: string; marks: TimelineMarks }>()

  const { marks: whole } = $derived(debug.state)
  const part = $derived(
    shown.isZoomed && fetched?.course === debug.course ? fetched.marks : undefined,
  )
  const doubt = $derived.by(() => {
    const { gap } = whole
    if (!shown.isZoomed) return undefined
    if (gap === undefined) return 'This recording may lack some ticks'
    const isSeen = gap > Math.max(1, shown.span / WIDTH)
    return isSeen ? `Ticks less than ${formatCount(gap)} steps apart may be missing` : undefined
  })

  $effect(() => {
    if (!shown.isZoomed) return
    const { course } = debug
    void debug.client.request('marks', { from: shown.from, to: shown.to }).then((marks) => {
      fetched = marks && { course, marks }
    })
  })

  /** Those of the whole run fill in while a new part is on its way. */
  function pathOf(kind: (typeof KINDS)[number]): string {
    // A tick would tell whether the step prints, or fails.
    const last = recording?.tour.isAsking ? debug.step - 1 : Infinity
    return [...new Set([...whole[kind], ...(part?.[kind] ?? [])])]
      .filter((step) => shown.has(step) && step <= last)
      .map((step) => `M${(shown.shareOf(step) * WIDTH).toFixed(1)} 0v1`)
      .join('')
  }
</script>

{#each KINDS as kind (kind)}
  <svg class={kind} viewBox="0 0 {WIDTH} 1" preserveAspectRatio="none" aria-hidden="true">
    <path d={pathOf(kind)}><title>{kind}</title></path>
  </svg>
{/each}
{#if doubt}<small class="faint">{doubt}</small>{/if}

<style>
  svg {
    position: absolute;
    top: 1.375rem;
    width: 100%;
    height: 0.3125rem;
    overflow: visible;
    stroke: var(--faint);
    stroke-width: 1.5;
  }

  path {
    vector-effect: non-scaling-stroke;
  }

  .input {
    height: 0.4375rem;
    stroke: var(--info);
    stroke-width: 2;
  }

  .errors {
    top: 0.5rem;
    height: 1.25rem;
    stroke: var(--breakpoint);
    stroke-width: 2;
  }

  small {
    position: absolute;
    top: -0.1875rem;
    right: 0;
    font-size: 0.625rem;
  }
</style>
