<!-- The student's own run of a lesson's program. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import * as v from 'valibot'
  import type { Stride } from '../../engines/core/contract'
  import { stageCommands } from '../commands'
  import ValueEditor from '../controls/ValueEditor.svelte'
  import ViewButtons from '../controls/ViewButtons.svelte'
  import BreakpointDialog from '../dialogs/BreakpointDialog.svelte'
  import { provideHelp } from '../editor/help/context'
  import { helpLoader } from '../editor/help/loader'
  import PageTitle from '../player/PageTitle.svelte'
  import Stage from '../Stage.svelte'
  import type { ProgramDocument } from '../state/documents'
  import type { Expectation } from '../state/expectation.svelte'
  import { PreferencesSchema } from '../state/formats'
  import { provideNotices } from '../state/notices.svelte'
  import { completed, fitted } from '../state/setup'
  import type { Shell } from '../state/shell.svelte'
  import type { StageModel } from '../state/stage'
  import type { Workspace } from '../state/workspace.svelte'

  interface Props {
    workspace: Workspace
    shell: Shell
    title: string
    expectation: Expectation
    original: ProgramDocument
    onleave(): void
  }

  const props: Props = $props()
  const { workspace, shell, title, expectation, original, onleave } = untrack(() => ({ ...props }))
  const { debug, marks, language } = workspace
  const { preferences, menus } = shell
  provideNotices(shell.notices)
  provideHelp(helpLoader(workspace, shell.notices))
  expectation.connect()
  preferences.speed = v.parse(PreferencesSchema, {}).speed
  let stride: Stride = $state(language.strides?.initial ?? 'fine')
  const stage: StageModel = {
    ...{ debug, marks, language, preferences, menus, shell, workspace },
    isInPage: true,
    expectation,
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

  const breakpoint = $derived(marks.breakpoints.find(({ id }) => id === marks.editing))

  $effect(() => workspace.memory.keep())

  $effect(() => {
    const { breakpoints, status } = debug.state
    if (!debug.isStale) untrack(() => marks.settle(breakpoints, status !== 'ready'))
  })

  // A student is not asked about a rerun: a text that takes other steps starts afresh.
  $effect(() => {
    if (debug.change && !debug.change.error) untrack(() => void debug.restart())
  })

  /** It is an edit, so Undo brings the student's text back. */
  function reset(): void {
    for (const tab of workspace.tabs) tab.revert()
    workspace.change(fitted(completed(original.setup), language))
  }
</script>

<svelte:window onpagehide={() => workspace.keepDrafts()} />

<Stage {stage} {commands}>
  {#snippet start()}<PageTitle {title} />{/snippet}
  {#snippet end()}
    <button id="leave" type="button" class="button small" onclick={onleave}>
      Back to the lesson
    </button>
    <ViewButtons {commands} {shell} />
  {/snippet}
  {#snippet sourceActions()}
    <button type="button" class="button small quiet" onclick={reset}>Reset the program</button>
  {/snippet}
</Stage>
{#if breakpoint}<BreakpointDialog {marks} {breakpoint} />{/if}
{#key shell.valueEditing}
  {#if shell.valueEditing}
    <ValueEditor
      {debug}
      editing={shell.valueEditing}
      onclose={() => (shell.valueEditing = undefined)}
    />
  {/if}
{/key}
