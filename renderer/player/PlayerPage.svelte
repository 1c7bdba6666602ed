<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer'
  import { untrack, type Snippet } from 'svelte'
  import { stageCommands } from '../commands'
  import IconButton from '../controls/IconButton.svelte'
  import ViewButtons from '../controls/ViewButtons.svelte'
  import Stage from '../Stage.svelte'
  import { provideNotices } from '../state/notices.svelte'
  import type { Recording } from '../state/recording.svelte'
  import { Shell } from '../state/shell.svelte'
  import { fragment } from './page-home'
  import PageTitle from './PageTitle.svelte'

  const props: { recording: Recording; shell?: Shell; actions?: Snippet } = $props()
  const { recording, shell = new Shell(), actions } = untrack(() => ({ ...props }))
  provideNotices(shell.notices).watch(window)
  const stage = untrack(() => shell.stageOf(recording, false))
  const commands = $derived(stageCommands(stage))
  // At full speed a recording would only jump to its end.
  shell.preferences.speed = 5

  function followFragment(): void {
    const step = fragment().get('step') ?? ''
    if (/^\d{1,15}$/.test(step)) void stage.debug.seek(Number(step))
  }

  followFragment()
</script>

<svelte:window onhashchange={followFragment} />

<Stage {stage} {commands}>
  {#snippet start()}<PageTitle title={recording.heading} />{/snippet}
  {#snippet end()}
    {@render actions?.()}
    <IconButton
      label="Print the handout"
      icon={Printer}
      onclick={() => recording.print('handout')}
    />
    <ViewButtons {commands} {shell} />
  {/snippet}
</Stage>
