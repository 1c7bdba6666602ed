<script lang="ts">
  import { FRAME_WINDOW } from '../../debugger/protocol/picture'
  import { formatCount } from '../../engines/core/limits'
  import { useStage } from '../state/stage'
  import Pager from './Pager.svelte'
  import Section from './Section.svelte'

  const { grows }: { grows: boolean } = $props()
  const stage = useStage()
  const { debug } = stage
  const frames = $derived(debug.picture?.frames ?? [])
  const depth = $derived(debug.picture?.depth ?? 0)
</script>

<Section title="Call stack" {grows} isSteady>
  {#snippet tools()}
    {#if depth > 4}<small>{formatCount(depth)} deep</small>{/if}
  {/snippet}
  <Pager
    start={debug.firstFrame}
    count={debug.hasData ? FRAME_WINDOW : frames.length}
    size={depth}
    onchange={(firstFrame) => debug.focus({ firstFrame, frame: firstFrame })}
  />
  <ol>
    {#each frames as { index, name, detail, location } (index)}
      {@const note = location && !debug.isStale && stage.noteAround?.(location.from)}
      <li>
        <button
          type="button"
          class="row mono"
          class:top={index === 0}
          aria-current={index === debug.frame}
          onclick={() => debug.chooseFrame(index)}
        >
          <span class="name clipped">{name}</span>
          <span class="faint clipped spacer" title={detail}>{detail}</span>
          {#if location}<span class="faint">{location.line}:{location.column}</span>{/if}
        </button>
        {#if note}<p class="faint clipped" title={note}>{note}</p>{/if}
      </li>
    {/each}
  </ol>
</Section>

<style>
  small {
    padding-right: 0.375rem;
  }

  button {
    width: 100%;
    padding-right: 0.75rem;
  }

  p {
    padding: 0 0.75rem 0.25rem 1.5rem;
    font-size: 0.75rem;
  }

  .name {
    flex: none;
    max-width: 65%;
  }

  [aria-current='true'] {
    background: var(--info-wash);
    box-shadow: inset 2px 0 var(--info);
  }

  .top[aria-current='true'] {
    background: var(--now-wash);
    box-shadow: inset 2px 0 var(--now);
  }
</style>
