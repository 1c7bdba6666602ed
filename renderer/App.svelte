<!-- The app: a stage, with files, settings and recording around it. -->
<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark'
  import Download from '@lucide/svelte/icons/download'
  import FolderOpen from '@lucide/svelte/icons/folder-open'
  import LibraryBig from '@lucide/svelte/icons/library-big'
  import Menu from '@lucide/svelte/icons/menu'
  import Play from '@lucide/svelte/icons/play'
  import Save from '@lucide/svelte/icons/save'
  import X from '@lucide/svelte/icons/x'
  import { onMount, untrack } from 'svelte'
  import { MENUS } from '../debugger/protocol/commands'
  import { languageById } from '../engines/registry'
  import { appCommands } from './app-commands'
  import { menuItem } from './commands'
  import CommandButton from './controls/CommandButton.svelte'
  import IconButton from './controls/IconButton.svelte'
  import ValueEditor from './controls/ValueEditor.svelte'
  import ViewButtons from './controls/ViewButtons.svelte'
  import Dialogs from './dialogs/Dialogs.svelte'
  import Banners from './editor/Banners.svelte'
  import { provideHelp } from './editor/help/context'
  import { helpLoader } from './editor/help/loader'
  import LanguagePicker from './editor/LanguagePicker.svelte'
  import RepeatBanner from './editor/RepeatBanner.svelte'
  import GuideCard from './finding/GuideCard.svelte'
  import Palette from './finding/Palette.svelte'
  import Reference from './finding/Reference.svelte'
  import { hintOf, isDialogOpen } from './keys'
  import { copyText } from './page-services'
  import { ConsoleLog } from './panels/console/console-log.svelte'
  import ConsolePanel from './panels/console/ConsolePanel.svelte'
  import Stage from './Stage.svelte'
  import type { Application } from './state/application.svelte'
  import { provideNotices } from './state/notices.svelte'

  const { app }: { app: Application } = $props()
  const { bridge, expectation, shell, storage, studio, workspace } = untrack(() => app)
  const { debug, marks } = workspace
  provideNotices(shell.notices)
  provideHelp(helpLoader(workspace, shell.notices))
  expectation.connect()
  const consoleLog = new ConsoleLog(debug, shell.preferences)
  const commands = $derived(appCommands(app))
  const isEdited = $derived(studio.recording ? studio.isEdited : workspace.shown.isEdited)
  const hasEdits = $derived(studio.isEdited || workspace.tabs.some((tab) => tab.isEdited))
  const title = $derived(studio.recording?.heading ?? workspace.shown.name)
  const shownLanguage = $derived(
    (studio.recording
      ? languageById(studio.recording.trace.header.launch.language)
      : workspace.languageOf(workspace.shown)) ?? workspace.language,
  )

  onMount(() =>
    bridge.listen({
      command: (id) => isDialogOpen() || commands[id]?.(),
      open: (paths) => void app.openPaths(paths),
      changed(path) {
        void workspace.tabOf(path)?.noticeChange()
        expectation.noticeChange(path)
        void studio.noticeChange(path)
      },
      failure: (cause, title) => shell.notices.fail(cause, { title }),
    }),
  )

  $effect(() => storage.write('preferences', $state.snapshot(shell.preferences)))
  $effect(() => workspace.memory.keep())
  $effect(() => workspace.keepTabs())
  $effect(() => consoleLog.startWith(workspace.program))
  $effect(() => void (shell.preferences.document = workspace.program.key))
  $effect(() => void studio.keepUnsaved())
  $effect(() => bridge.setTheme(shell.preferences.theme))

  $effect(() => {
    const paths = workspace.tabs.filter((tab) => tab.document.onDisk).map((tab) => tab.key)
    bridge.showing(paths.concat(expectation.reading?.path ?? [], studio.watched), hasEdits)
  })

  $effect(() => {
    const { breakpoints, status } = debug.state
    if (!debug.isStale) untrack(() => marks.settle(breakpoints, status !== 'ready'))
  })

  function openMenu(event: MouseEvent, titles: (keyof typeof MENUS)[]): void {
    const groups = titles.map((title) => ({
      title,
      items: MENUS[title].flat().map((id) => menuItem(commands, id)),
    }))
    shell.menus.open(event, ...groups)
  }

  async function ondrop(event: DragEvent): Promise<void> {
    const files = [...(event.dataTransfer?.files ?? [])]
    if (files.length === 0) return
    event.preventDefault()
    app.openFiles(await bridge.receive(files))
  }

  /** The desktop app opens no addresses, so a note's link is copied for a browser. */
  async function onclick({ target }: MouseEvent): Promise<void> {
    const link = target instanceof Element ? target.closest('a') : null
    if (!bridge.hasDisk || link?.target !== '_blank') return
    await copyText(link.href)
    shell.notices.tell(`The address ${link.href} is copied.`)
  }

  /** Closing asks only if the text could not be put away. */
  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (!app.prepareToClose()) event.preventDefault()
  }
</script>

<svelte:head><title>{isEdited ? '• ' : ''}{title} – Tapedeck</title></svelte:head>
<svelte:window
  ondragover={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
  {ondrop}
  {onclick}
  {onbeforeunload}
  onhashchange={() => app.openLink(location.hash)}
/>

{#snippet start()}
  <h1 class="visually-hidden">Tapedeck</h1>
  {#if !shell.isPresenting}
    <IconButton
      label="Menu"
      icon={Menu}
      aria-haspopup="menu"
      onclick={(event) => openMenu(event, ['File', 'Teach', 'View', 'Debug', 'Help'])}
    />
  {/if}
  {#if studio.recording}
    <input
      class="title"
      aria-label="Title of the recording"
      placeholder="Untitled recording"
      bind:value={studio.recording.title}
    />
  {:else if !shell.isPresenting}
    <CommandButton {commands} id="open" icon={FolderOpen} />
    <CommandButton {commands} id="save" icon={Save} />
    <button type="button" class="button quiet" onclick={commands.gallery}>
      <LibraryBig />Examples
    </button>
  {/if}
{/snippet}

{#snippet end()}
  {#if studio.recording && !shell.isPresenting}
    <button type="button" class="button quiet" onclick={() => studio.debugLive()}>
      Debug live
    </button>
    <button type="button" class="button" onclick={commands.export}><Download />Export</button>
  {:else if !shell.isPresenting}
    <button type="button" class="button" disabled={!commands.record} onclick={commands.record}>
      <i class="dot"></i>Record
    </button>
  {/if}
  <ViewButtons {commands} {shell} />
  {#if !shell.isPresenting}
    <IconButton
      label="Help"
      icon={CircleHelp}
      aria-haspopup="menu"
      onclick={(event) => openMenu(event, ['Help'])}
    />
  {/if}
  {#if studio.recording && !shell.isPresenting}
    <IconButton label="Close the recording" icon={X} onclick={() => studio.close()} />
  {/if}
{/snippet}

{#snippet sourceActions()}
  {#if studio.recording}
    <small class="recorded">{studio.recording.language.name}, recorded</small>
  {:else if commands.makeProgram && !shell.isPresenting}
    <button
      type="button"
      class="button small quiet"
      title={hintOf('makeProgram')}
      onclick={commands.makeProgram}
    >
      <Play />Make it the program
    </button>
  {:else if !shell.isPresenting}
    <LanguagePicker {workspace} onoptions={() => commands.options?.()} />
  {/if}
{/snippet}

{#snippet banners()}
  {#if !studio.recording && !shell.isPresenting}<GuideCard guide={app.guide} {commands} />{/if}
  {#if !studio.recording}<RepeatBanner debug={workspace.debug} />{/if}
  {#if !studio.recording && debug.viewed === undefined}<Banners {app} />{/if}
{/snippet}

{#snippet consolePanel()}<ConsolePanel log={consoleLog} language={workspace.language} />{/snippet}

{#key app.stage}
  <Stage stage={app.stage} {commands} {start} {end} {sourceActions} {banners} {consolePanel} />
{/key}
{#key shell.valueEditing}
  {#if shell.valueEditing}<ValueEditor
      {debug}
      editing={shell.valueEditing}
      onclose={() => (shell.valueEditing = undefined)}
    />{/if}
{/key}
{#if shell.showsReference}
  <Reference language={shownLanguage} onclose={() => (shell.showsReference = false)} />
{/if}
{#if shell.dialog === 'palette'}<Palette
    {commands}
    onclose={() => (shell.dialog = undefined)}
  />{/if}
<Dialogs {app} />

<style>
  .title {
    width: 100%;
    min-width: 0;
    height: 1.75rem;
    padding: 0 0.375rem;
    border: 0;
    border-radius: 0.375rem;
    background: none;
    font-weight: 600;
    text-overflow: ellipsis;
  }

  .title:hover {
    background: var(--hover);
  }

  .recorded {
    padding-right: 0.375rem;
    white-space: nowrap;
  }
</style>
