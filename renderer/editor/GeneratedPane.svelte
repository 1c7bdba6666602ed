<!-- The generated code that the run is in, which an edit may have changed. -->
<script lang="ts">
  import type { Range } from '../../debugger/protocol/picture'
  import {
    GENERATED_PATH,
    REGENERATED_PATH,
    type GeneratedInfo,
    type Listing,
  } from '../../debugger/protocol/state'
  import type { Place } from '../../engines/core/source'
  import Banner from '../controls/Banner.svelte'
  import { useStage } from '../state/stage'
  import Editor from './Editor.svelte'
  import { evenRows, withHeadings } from './listing'
  import type { Current } from './overlays'

  interface Props {
    generated: GeneratedInfo
    /** Whether the run is of the text that is shown. */
    isCurrent: boolean
    counterparts?: Range[]
    onpoint: (offset: number | undefined) => void
  }

  const { generated, isCurrent, counterparts, onpoint }: Props = $props()
  const { debug, workspace, shell } = useStage()
  let editor = $state<Editor>()
  let fetched = $state.raw<{ of: GeneratedInfo; listing?: Listing }>()

  const here = $derived(debug.picture?.generated)
  const isRegenerated = $derived(here?.isRegenerated === true)
  const regenerated = $derived(
    generated.regenerated ?? (fetched?.of === generated ? fetched.listing : undefined),
  )
  const listing = $derived((isRegenerated && regenerated) || generated)
  /** A restart gives the same listing anew, and must not cost the editor its place. */
  const content = $derived(listing.text + JSON.stringify(listing.headings))
  const path = $derived(listing === generated ? GENERATED_PATH : REGENERATED_PATH)
  const current = $derived.by((): Current | undefined => {
    const isShown = isCurrent && isRegenerated === (listing !== generated)
    if (!here || !isShown || here.site.from === here.site.to) return undefined
    return { ...here.site, around: here.statement, tone: debug.state.error ? 'bad' : 'active' }
  })

  $effect(() => {
    if (!isRegenerated || regenerated) return
    const of = generated
    void debug.client.request('regenerated', {}).then((listing) => (fetched = { of, listing }))
  })

  export function reveal(place: { path: string } & Pick<Place, 'line'>): void {
    if (place.path === path) editor?.reveal(place)
    else shell.notices.tell('That breakpoint is in code that the run is not in at this step.')
  }
</script>

<section class="card" aria-label="Generated code">
  <div class="bar">
    <h2 class="caption">{generated.title}{listing === generated ? '' : ', recompiled'}</h2>
  </div>
  {#key content}
    <Editor
      bind:this={editor}
      label="Generated code"
      isGenerated
      refusal="Generated code is read-only. Edit the program, and it follows."
      text={listing.text}
      path={debug.isLive ? path : undefined}
      wraps
      extension={[
        withHeadings(listing.headings ?? []),
        generated.columns ? evenRows(generated.columns) : [],
      ]}
      helpFor={workspace?.language.mapsTo}
      highlighting={generated.highlighting}
      {current}
      {counterparts}
      {onpoint}
    />
  {/key}
  {#if listing !== generated}
    <Banner isCalm text="Compiled again, to heed a value that was set." />
  {/if}
</section>

<style>
  .bar {
    border-bottom: 1px solid var(--line);
  }

  h2 {
    padding-left: 0.375rem;
  }
</style>
