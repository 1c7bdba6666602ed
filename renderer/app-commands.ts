import { stageCommands, type Commands } from './commands'
import type { Application } from './state/application.svelte'
import { NOT_SAVED } from './state/notices.svelte'

/** The commands of the stage, and those that need files. */
export function appCommands(app: Application): Commands {
  const { bridge, shell, studio, workspace } = app
  const saving = (save: () => unknown) => (): Promise<unknown> =>
    shell.notices.attempt(save, {
      ...NOT_SAVED,
      action: { label: 'Save As…', run: () => appCommands(app).saveAs?.() },
    })
  const common: Commands = {
    ...stageCommands(app.stage),
    new: () => app.openBlank(workspace.language),
    open: async () => app.openFiles(await bridge.choose()),
    gallery: () => (shell.dialog = 'gallery'),
    lessons: () => (shell.dialog = 'lessons'),
    palette: () => (shell.dialog = 'palette'),
    tour: () => app.guide.start(),
    reference() {
      shell.showsReference = true
      document.getElementById('reference-search')?.focus()
    },
    picture: app.stage.debug.isLoaded
      ? () => shell.notices.attempt(() => savePicture(app), { title: 'The picture was not saved' })
      : undefined,
    figure: app.stage.debug.isLoaded ? () => (shell.dialog = 'figure') : undefined,
  }
  if (studio.recording) {
    const saveAs = (): unknown => (shell.dialog = 'export')
    return {
      ...common,
      export: saveAs,
      share: () => (shell.dialog = 'share'),
      saveAs,
      save: saving(async () => (await studio.saveInPlace()) || saveAs()),
    }
  }
  const { isLoaded, viewed } = workspace.debug
  const { shown, program, tabs } = workspace
  const canRun = shown !== program && shown.canRun && viewed === undefined
  return {
    ...common,
    save: saving(() => shown.save(false)),
    saveAs: saving(() => shown.save(true)),
    saveAll: tabs.some((tab) => tab.isEdited)
      ? () => shell.notices.attempt(() => workspace.saveAll(), NOT_SAVED)
      : undefined,
    format: viewed === undefined ? () => app.stage.format?.() : undefined,
    options: () => (shell.dialog = 'options'),
    makeProgram: canRun ? () => workspace.makeProgram(shown) : undefined,
    revert: shown.canRevert ? () => shown.revert() : undefined,
    rerun: workspace.debug.hasRun ? () => workspace.debug.rerun() : undefined,
    record: isLoaded ? () => (shell.dialog = 'record') : undefined,
    share: () => (shell.dialog = 'share'),
  }
}

async function savePicture(app: Application): Promise<void> {
  await (await import('./figure/save-figure')).saveFigure(app, { format: 'png' })
}
