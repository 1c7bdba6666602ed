<!-- A lesson, and the way from it to a live run of its program and back. -->
<script lang="ts">
  import { tick } from 'svelte'
  import PlayerPage from '../player/PlayerPage.svelte'
  import type { Recording } from '../state/recording.svelte'
  import { Shell } from '../state/shell.svelte'
  import LiveRun from './LiveRun.svelte'
  import type { OpenSandbox, Sandbox } from './sandbox'

  const { recording, sandbox }: { recording: Recording; sandbox: Sandbox } = $props()
  const shell = new Shell()
  let opened = $state.raw<OpenSandbox>()
  let opening: Promise<OpenSandbox> | undefined
  let isChanging = $state(false)

  async function change(): Promise<void> {
    void recording.debug.move({ kind: 'pause' })
    opened = await (opening ??= sandbox.open(shell.notices))
    isChanging = true
    await tick()
    document.querySelector<HTMLElement>('.cm-content')?.focus()
  }

  async function leave(): Promise<void> {
    void opened?.workspace.debug.move({ kind: 'pause' })
    isChanging = false
    await tick()
    document.getElementById('change')?.focus()
  }
</script>

{#if isChanging && opened}
  <LiveRun
    {...opened}
    {shell}
    title={recording.heading}
    original={sandbox.document}
    onleave={leave}
  />
{:else}
  <PlayerPage {recording} {shell}>
    {#snippet actions()}
      <button id="change" type="button" class="button small" onclick={change}>
        Change the program
      </button>
    {/snippet}
  </PlayerPage>
{/if}

<style>
  /* The header has no room for both sizes of step, the speed and this page's button. */
  @media (max-width: 940px) {
    :global(header:has(#change, #leave):has([aria-label='Step by']) .speed) {
      display: none;
    }
  }
</style>
