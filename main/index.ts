import { join, resolve } from 'node:path'
import { app } from 'electron'
import { AppWindow } from './app-window'
import { lockDown, serveRenderer } from './security'

/** What one start of the app was asked to do; a second start hands it to the first. */
interface Errand {
  file?: string
  /** Set by the `tapedeck` command. */
  shellFolder?: string
}

function errandOf(argv: string[]): Errand {
  // Unpackaged, the app's own folder is among the arguments.
  const isFile = (arg: string, index: number): boolean =>
    index > 0 &&
    !arg.startsWith('-') &&
    !['-r', '--require'].includes(argv[index - 1]) &&
    resolve(arg) !== resolve(app.getAppPath())
  const file = argv.find(isFile)
  return { file: file && resolve(file), shellFolder: process.env.TAPEDECK_SHELL_FOLDER }
}

function start(): void {
  if (process.env.TAPEDECK_DATA) app.setPath('userData', resolve(process.env.TAPEDECK_DATA))
  const errand = errandOf(process.argv)
  if (!app.requestSingleInstanceLock(errand)) return app.quit()

  lockDown()
  const window = app.whenReady().then(() => {
    serveRenderer(join(__dirname, '../renderer'))
    return new AppWindow()
  })
  const run = ({ file, shellFolder }: Errand): void =>
    void window.then((it) => it.open(file, shellFolder))
  run(errand)
  app.on('second-instance', (_event, _argv, _folder, theirs) => run(theirs as Errand))
  app.on('open-file', (event, file) => {
    event.preventDefault()
    run({ file })
  })
  app.on('window-all-closed', () => app.quit())
}

start()
