<!-- The buttons that move a run: backwards on the left of Play, forwards on its right. -->
<script lang="ts">
  import ArrowUpFromDot from '@lucide/svelte/icons/arrow-up-from-dot'
  import Pause from '@lucide/svelte/icons/pause'
  import Play from '@lucide/svelte/icons/play'
  import RedoDot from '@lucide/svelte/icons/redo-dot'
  import Rewind from '@lucide/svelte/icons/rewind'
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw'
  import StepBack from '@lucide/svelte/icons/step-back'
  import StepForward from '@lucide/svelte/icons/step-forward'
  import UndoDot from '@lucide/svelte/icons/undo-dot'
  import { formatCount } from '../../engines/core/limits'
  import type { Commands } from '../commands'
  import CommandButton from '../controls/CommandButton.svelte'
  import Segments from '../controls/Segments.svelte'
  import { hintOf } from '../keys'
  import { useStage } from '../state/stage'

  const { commands }: { commands: Commands } = $props()
  const stage = useStage()
  const { debug, preferences } = stage
  const SPEEDS = [1, 2, 5, 10, 20, 60, 200, 1000, 10_000, 100_000, 0]

  const main = $derived(debug.isRunning ? 'pause' : 'continue')
  const notch = $derived(Math.max(0, SPEEDS.indexOf(preferences.speed)))
  const speed = $derived(
    preferences.speed === 0 ? 'Full speed' : `${formatCount(preferences.speed)}/s`,
  )
  const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
</script>

<div class="transport" role="group" aria-label="Run controls">
  <CommandButton {commands} id="restart" icon={RotateCcw} />
  <div class="deck">
    <CommandButton {commands} id="reverse" icon={Rewind} />
    <CommandButton {commands} id="backOver" icon={UndoDot} />
    <CommandButton {commands} id="back" icon={StepBack} />
    <button
      type="button"
      class="button primary"
      aria-label={debug.isRunning ? 'Pause' : 'Continue'}
      title={hintOf(main)}
      disabled={!commands[main]}
      onclick={() => commands[main]?.()}
    >
      {#if debug.isRunning}<Pause fill="currentColor" />{:else}<Play fill="currentColor" />{/if}
    </button>
    <CommandButton {commands} id="into" icon={StepForward} />
    <CommandButton {commands} id="over" icon={RedoDot} />
    <CommandButton {commands} id="out" icon={ArrowUpFromDot} />
  </div>
  <div class="speed">
    <input
      type="range"
      aria-label="Speed"
      aria-valuetext={speed}
      title="Steps a second when playing"
      max={SPEEDS.length - 1}
      value={notch}
      oninput={({ currentTarget }) => (preferences.speed = SPEEDS[currentTarget.valueAsNumber])}
    />
    <small aria-hidden="true">{speed}</small>
  </div>
  {#if stage.language.strides}
    {@const { coarse, fine } = stage.language.strides}
    <div class="stride">
      <span aria-hidden="true">Step by</span>
      <Segments
        label="Step by"
        bind:value={stage.stride}
        choices={[
          { value: 'fine', label: capital(fine) },
          { value: 'coarse', label: capital(coarse) },
        ]}
      />
    </div>
  {/if}
</div>

<style>
  .transport,
  .deck,
  .speed {
    display: flex;
    align-items: center;
    gap: 0.5rem;
  }

  .transport {
    flex-wrap: wrap;
    justify-content: center;
  }

  .deck {
    gap: 0.125rem;
    padding: 0.1875rem;
    border: 1px solid var(--line);
    border-radius: 0.5625rem;
    background: var(--surface);
  }

  .stride {
    display: grid;
    justify-items: center;
    margin: -0.25rem 0;
  }

  .stride span {
    color: var(--soft);
    font-size: 0.6875rem;
    line-height: 0.9375rem;
  }

  .primary {
    width: 2.75rem;
    margin: 0 0.125rem;
  }

  small {
    width: 3.875rem;
    color: var(--soft);
    white-space: nowrap;
  }

  input {
    width: 5rem;
    height: 1.5rem;
    margin: 0;
    background: linear-gradient(var(--line-strong) 0 0) center / 100% 3px no-repeat;
    appearance: none;
    cursor: pointer;
  }

  input::-webkit-slider-thumb {
    width: 0.75rem;
    height: 0.75rem;
    border-radius: 50%;
    background: var(--soft);
    appearance: none;
  }

  input::-moz-range-thumb {
    width: 0.75rem;
    height: 0.75rem;
    border: 0;
    background: var(--soft);
  }
</style>
