<script lang="ts">
  import ChevronsDown from '@lucide/svelte/icons/chevrons-down'
  import ChevronsUp from '@lucide/svelte/icons/chevrons-up'
  import type { Snippet } from 'svelte'
  import IconButton from '../controls/IconButton.svelte'
  import Segments from '../controls/Segments.svelte'
  import Tabs from '../controls/Tabs.svelte'
  import { useStage } from '../state/stage'
  import CallTree from './CallTree.svelte'
  import InputPanel from './InputPanel.svelte'
  import InputStrip from './InputStrip.svelte'
  import LogPanel from './LogPanel.svelte'
  import MemoryDump from './MemoryDump.svelte'
  import OutputBytes from './OutputBytes.svelte'
  import OutputDifference from './OutputDifference.svelte'
  import { OutputTrail } from './output-trail.svelte'
  import ProfilePanel from './ProfilePanel.svelte'
  import SpaceTimePanel from './SpaceTimePanel.svelte'
  import Terminal from './Terminal.svelte'
  import TrailNote from './TrailNote.svelte'

  const { consolePanel }: { consolePanel?: Snippet } = $props()
  const { debug, shell, workspace } = useStage()
  const trail = new OutputTrail(debug)
  let chosen = $state('terminal')
  let outputAs = $state<'text' | 'bytes'>('text')
  let wraps = $state(false)
  let isWidened = $state(false)
  let takesTab = $state(false)

  const tabs = $derived(
    [
      { id: 'terminal', label: 'Terminal', isThere: true },
      { id: 'console', label: 'Console', isThere: debug.isLive && consolePanel },
      { id: 'input', label: 'Input', isThere: debug.isLive },
      { id: 'memory', label: 'Memory', isThere: debug.tape },
      { id: 'calls', label: 'Calls', isThere: debug.hasData },
      { id: 'log', label: 'Log', count: debug.state.logs.length, isThere: debug.isLive },
      { id: 'profile', label: 'Profile', isThere: debug.isLive },
      { id: 'space-time', label: 'Space-time', isThere: debug.isLive && debug.tape },
    ].filter(({ isThere }) => isThere),
  )
  const tab = $derived(tabs.find(({ id }) => id === chosen) ?? tabs[0])
  const isWaiting = $derived(debug.state.status === 'waiting')

  $effect(() => {
    if (isWaiting) [chosen, outputAs] = ['terminal', 'text']
  })

  $effect(() => {
    if (shell.wantsConsole) chosen = 'console'
  })

  const { verdict, complete } = $derived(debug.state)
  const isAtDifference = $derived(debug.state.reason?.kind === 'output')

  $effect(() => {
    if (isAtDifference) chosen = 'terminal'
  })
</script>

<section class="card" aria-label="Panels">
  <div class="bar">
    <Tabs label="Panels" {tabs} value={tab.id} onchange={(id) => (chosen = id)} />
    <span class="spacer"></span>
    {#if tab.id === 'terminal'}
      <TrailNote {trail} />
      {#if isWidened && outputAs === 'text'}
        <label class="check" title="Wrap wide lines, in place of scrolling sideways">
          <input type="checkbox" bind:checked={wraps} /><small>Wrap</small>
        </label>
      {/if}
      <Segments
        label="Show output as"
        bind:value={outputAs}
        choices={[
          { value: 'text', label: 'Text' },
          { value: 'bytes', label: 'Bytes' },
        ]}
      />
    {/if}
    <IconButton
      label={shell.arePanelsLarge ? 'Shrink the panels' : 'Enlarge the panels'}
      icon={shell.arePanelsLarge ? ChevronsDown : ChevronsUp}
      small
      onclick={() => (shell.arePanelsLarge = !shell.arePanelsLarge)}
    />
  </div>
  <div class="panel" role="tabpanel" aria-label={tab.label}>
    <div class="output" hidden={tab.id !== 'terminal'}>
      <div class="panel">
        <div class="panel" hidden={outputAs !== 'text'}>
          <Terminal {trail} {wraps} bind:isWidened bind:takesTab />
        </div>
        {#if tab.id === 'terminal'}
          {#if outputAs === 'bytes'}<OutputBytes {trail} />{/if}
          <InputStrip {takesTab} />
        {/if}
      </div>
      {#if verdict && 'difference' in verdict && !debug.isStale}
        <OutputDifference difference={verdict.difference} hasEnded={complete} />
      {/if}
    </div>
    {#if tab.id === 'input' && workspace}<InputPanel {workspace} />
    {:else if tab.id === 'console'}{@render consolePanel?.()}
    {:else if tab.id === 'memory' && debug.tape}<MemoryDump tape={debug.tape} />
    {:else if tab.id === 'calls'}<CallTree />
    {:else if tab.id === 'log'}<LogPanel />
    {:else if tab.id === 'profile'}<ProfilePanel />
    {:else if tab.id === 'space-time'}<SpaceTimePanel />
    {/if}
  </div>
</section>

<style>
  .bar {
    height: auto;
    border-bottom: 1px solid var(--line);
  }

  /* In a narrow pane the tabs take a second row, so that none is out of sight. */
  .bar > :global([role='tablist']) {
    flex: 0 1 auto;
    flex-wrap: wrap;
  }

  .bar :global([role='tab']) {
    height: calc(2.125rem - 1px);
  }

  .check {
    margin: 0 0.5rem;
  }

  .panel:not([hidden]) {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .output:not([hidden]) {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
