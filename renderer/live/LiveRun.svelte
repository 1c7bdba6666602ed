<!-- The student's own run of a lesson's program. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import * as v from 'valibot'
  import type { Stride } from '../../engines/core/contract'
  import { stageCommands } from '../commands'
  import ViewButtons from '../controls/ViewButtons.svelte'
  import Stage from '../Stage.svelte'
  import type { ProgramDocument } from '../state/documents'
  import { PreferencesSchema } from '../state/formats'
  import { provideNotices } from '../state/notices.svelte'
  import type { Shell } from '../state/shell.svelte'
  import type { StageModel } from '../state/stage'
  import type { Workspace } from '../state/workspace.svelte'
  import ValueEditor from '../controls/ValueEditor.svelte'

  interface Props {
    workspace: Workspace
    shell: Shell
    original: ProgramDocument
    onleave(): void
  }

  const props: Props = $props()
  const { workspace, shell, original, onleave } = untrack(() => ({ ...props }))
  const { debug, marks, language } = workspace
  const { preferences, menus } = shell
  provideNotices(shell.notices)
  preferences.speed = v.parse(PreferencesSchema, {}).speed
  let stride: Stride = $state(language.strides?.initial ?? 'fine')
  const stage: StageModel = {
    ...{ debug, marks, language, preferences, menus, shell, workspace },
    get main() {
      return { path: workspace.program.document.path, text: workspace.program.text }
    },
    get stride() {
      return stride
    },
    set stride(value) {
      stride = value
    },
  }
  const commands = $derived({ ...stageCommands(stage), console: undefined })

  // There is no banner to offer a rerun here, so a text that takes other steps starts afresh.
  $effect(() => {
    if (debug.change && !debug.change.error) untrack(() => void debug.restart())
  })

  /** It is an edit, so Undo brings the student's text back. */
  async function reset(): Promise<void> {
    if (!workspace.tabOf(original.key)) await workspace.open(original)
    for (const tab of workspace.tabs) tab.revert()
    await debug.restart()
  }
</script>

<svelte:window onpagehide={() => workspace.keepDrafts()} />

<Stage {stage} {commands}>
  {#snippet start()}
    <button type="button" class="button small" onclick={onleave}>Back to the lesson</button>
    <button type="button" class="button small" onclick={reset}>Reset the text</button>
  {/snippet}
  {#snippet end()}<ViewButtons {commands} {shell} />{/snippet}
</Stage>
{#key shell.valueEditing}
  {#if shell.valueEditing}
    <ValueEditor
      {debug}
      editing={shell.valueEditing}
      onclose={() => (shell.valueEditing = undefined)}
    />
  {/if}
{/key}
