<!-- A lesson, and the way from it to a live run of its program and back. -->
<script lang="ts">
  import { tick } from 'svelte'
  import PlayerPage from '../player/PlayerPage.svelte'
  import type { Recording } from '../state/recording.svelte'
  import { Shell } from '../state/shell.svelte'
  import type { Workspace } from '../state/workspace.svelte'
  import LiveRun from './LiveRun.svelte'
  import type { Sandbox } from './sandbox'

  const { recording, sandbox }: { recording: Recording; sandbox: Sandbox } = $props()
  const shell = new Shell()
  let workspace = $state.raw<Workspace>()
  let isChanging = $state(false)

  async function change(): Promise<void> {
    void recording.debug.move({ kind: 'pause' })
    if (!workspace) {
      const opened = sandbox.workspace(shell.notices)
      await opened.open(sandbox.document)
      workspace = opened
    }
    isChanging = true
    await tick()
    document.querySelector<HTMLElement>('.cm-content')?.focus()
  }

  async function leave(): Promise<void> {
    void workspace?.debug.move({ kind: 'pause' })
    isChanging = false
    await tick()
    document.getElementById('change')?.focus()
  }
</script>

{#if isChanging && workspace}
  <LiveRun {workspace} {shell} original={sandbox.document} onleave={leave} />
{:else}
  <PlayerPage {recording} {shell}>
    {#snippet actions()}
      <button id="change" type="button" class="button small" onclick={change}>
        Change the program
      </button>
    {/snippet}
  </PlayerPage>
{/if}
