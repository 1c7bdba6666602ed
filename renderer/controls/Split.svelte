<!-- Two panes whose sizes the user can drag, and which are remembered under `name`. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge'
  import { tick, untrack, type Snippet } from 'svelte'
  import { MediaQuery } from 'svelte/reactivity'
  import { compactQuery } from '../layout'
  import { useStage } from '../state/stage'

  interface Props {
    name: string
    label: string
    direction: 'horizontal' | 'vertical'
    /** In percent, until the user changes them. */
    sizes: [number, number]
    first: Snippet
    second?: Snippet
  }

  const { name, label, direction, sizes, first, second }: Props = $props()
  const stage = useStage()
  const { preferences } = stage
  const compact = new MediaQuery(compactQuery(stage))
  let group = $state<ReturnType<typeof PaneGroup>>()
  /** The name whose sizes the panes have taken; until then their own reports mean nothing. */
  let settled: string | undefined

  const wanted = $derived(preferences.layout[name]?.length === 2 ? preferences.layout[name] : sizes)
  const key = $derived(second && group ? name : undefined)

  $effect(() => {
    const own = key
    const layout = untrack(() => [...wanted])
    settled = undefined
    void tick().then(() => {
      if (own === undefined || own !== key) return
      group?.setLayout(layout)
      settled = own
    })
  })

  function remember(layout: number[]): void {
    if (settled === name && layout.length === 2) preferences.layout[name] = layout
  }
</script>

{#if compact.current}
  {@render first()}
  {@render second?.()}
{:else}
  <PaneGroup bind:this={group} {direction} onLayoutChange={remember} keyboardResizeBy={4}>
    <Pane order={1} minSize={12} defaultSize={second ? untrack(() => wanted[0]) : 100}>
      {@render first()}
    </Pane>
    {#if second}
      <PaneResizer class="resizer" aria-label={label} />
      <Pane order={2} minSize={12} defaultSize={untrack(() => wanted[1])}>{@render second()}</Pane>
    {/if}
  </PaneGroup>
{/if}

<style>
  :global(.resizer) {
    flex: 0 0 0.375rem;
    border-radius: 0.25rem;
    transition: background 0.15s;
  }

  :global(.resizer:is(:hover, :focus-visible, [data-active])) {
    background: var(--line-strong);
  }
</style>
