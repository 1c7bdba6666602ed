<script lang="ts">
  import { untrack } from 'svelte'
  import type { Application } from '../state/application.svelte'
  import BreakpointDialog from './BreakpointDialog.svelte'
  import CloseDialog from './CloseDialog.svelte'
  import ExportDialog from './ExportDialog.svelte'
  import FigureDialog from './FigureDialog.svelte'
  import GalleryDialog from './GalleryDialog.svelte'
  import LanguageDialog from './LanguageDialog.svelte'
  import OptionsDialog from './OptionsDialog.svelte'
  import RecordDialog from './RecordDialog.svelte'
  import ShareDialog from './ShareDialog.svelte'

  const { app }: { app: Application } = $props()
  const { shell, workspace, studio } = untrack(() => app)
  const { marks } = workspace
  const breakpoint = $derived(marks.breakpoints.find(({ id }) => id === marks.editing))
  const onclose = (): void => (shell.dialog = undefined)
</script>

{#if workspace.needsLanguage}<LanguageDialog {workspace} tab={workspace.needsLanguage} />
{:else if workspace.closing}<CloseDialog {workspace} tab={workspace.closing} />
{:else if breakpoint}<BreakpointDialog {marks} {breakpoint} />
{:else if shell.dialog === 'gallery'}<GalleryDialog {app} {onclose} />
{:else if shell.dialog === 'lessons'}<GalleryDialog {app} first="Lessons" {onclose} />
{:else if shell.dialog === 'options'}<OptionsDialog {workspace} {onclose} />
{:else if shell.dialog === 'record'}<RecordDialog {app} {onclose} />
{:else if shell.dialog === 'figure'}<FigureDialog {app} {onclose} />
{:else if shell.dialog === 'share'}<ShareDialog {app} {onclose} />
{:else if shell.dialog === 'export' && studio.recording}
  <ExportDialog {studio} trace={studio.recording.trace} {onclose} />
{/if}
