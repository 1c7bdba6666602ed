<script lang="ts">
  import { languages } from '../../engines/registry'
  import Dialog from '../controls/Dialog.svelte'
  import type { Workspace } from '../state/workspace.svelte'

  const { workspace }: { workspace: Workspace } = $props()
  let language = $derived(workspace.language.id)
</script>

<Dialog
  title="Which language is {workspace.name}?"
  onclose={() => (workspace.needsLanguage = false)}
  onsubmit={() => workspace.change({ language })}
>
  <label class="labelled">
    Its language
    <select class="field" bind:value={language}>
      {#each languages as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
    <small>The extension does not tell. Your answer is remembered for this file.</small>
  </label>
  {#snippet buttons()}<button class="button primary">Open</button>{/snippet}
</Dialog>
