import { join } from 'node:path'
import { BrowserWindow, dialog, nativeTheme } from 'electron'
import * as v from 'valibot'
import type { Store } from './store'

const KEY = 'window'
const SizeSchema = v.object({ version: v.literal(1), width: v.number(), height: v.number() })

/** A window as large as it was last time, with nothing of Node in its page. */
export function createWindow(store: Store): BrowserWindow {
  const { width = 1280, height = 860 } = store.readJson(KEY, SizeSchema) ?? {}
  const window = new BrowserWindow({
    width,
    height,
    minWidth: 800,
    minHeight: 560,
    title: 'Tapedeck',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#141312' : '#f1eee8',
    webPreferences: {
      preload: join(__dirname, '../preload/index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  window.on('close', () => {
    const { width, height } = window.getNormalBounds()
    store.writeIfPossible(KEY, JSON.stringify({ version: 1, width, height }))
  })
  // The page objects to closing only if it could not store its unsaved text.
  window.webContents.on('will-prevent-unload', (event) => {
    const answer = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Your unsaved changes could not be stored.',
      buttons: ['Go Back and Save', 'Close and Lose Them'],
      cancelId: 0,
    })
    if (answer === 1) event.preventDefault()
  })
  return window
}
