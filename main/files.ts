import { createHash } from 'node:crypto'
import { existsSync, readFileSync, unwatchFile, watchFile } from 'node:fs'
import { dialog, type BrowserWindow } from 'electron'
import { basename, dirname, join, resolve } from 'pathe'
import type { CallParams, OpenedFile, SavedFile } from '../debugger/protocol/desktop'
import { checkFileSize } from '../debugger/protocol/file-size'
import { languages } from '../engines/registry'
import { writeAtomically } from '../host/atomic-write'
import { readBytes, readMap } from '../host/program-file'
import type { KnownFiles } from './known-files'

const WATCH_MILLISECONDS = 400

function stampOf(bytes: Uint8Array): string {
  return createHash('sha1').update(bytes).digest('hex')
}

/** Opens, saves and watches the user's files for one window. */
export class Files {
  private watched?: string

  constructor(
    private readonly window: BrowserWindow,
    private readonly known: KnownFiles,
  ) {}

  async choose(): Promise<string | undefined> {
    const extensions = languages.flatMap((it) => it.extensions.map((dotted) => dotted.slice(1)))
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.lastFolder,
      properties: ['openFile'],
      filters: [
        { name: 'Programs and recordings', extensions: [...extensions, 'tape'] },
        { name: 'All files', extensions: ['*'] },
      ],
    })
    return filePaths[0] && this.known.add(filePaths[0])
  }

  read(path: string): OpenedFile {
    this.requireKnown(path)
    const bytes = readBytes(path, (size) => checkFileSize(path, size))
    this.known.add(path)
    return { path, bytes, stamp: stampOf(bytes), map: readMap(path) }
  }

  async save({ path, bytes, stamp }: CallParams<'save'>): Promise<SavedFile | undefined> {
    this.requireKnown(path)
    if (existsSync(path) && stampOf(readFileSync(path)) !== stamp) {
      const { response } = await dialog.showMessageBox(this.window, {
        type: 'warning',
        message: `${basename(path)} has changed on disk.`,
        detail: 'Saving replaces those changes with the text in Tapedeck.',
        buttons: ['Cancel', 'Overwrite'],
        defaultId: 0,
        cancelId: 0,
      })
      if (response === 0) return undefined
    }
    writeAtomically(path, bytes)
    return { path, stamp: stampOf(bytes) }
  }

  async saveAs({ name, bytes, reopens }: CallParams<'saveAs'>): Promise<SavedFile | undefined> {
    const { filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.lastFolder ?? '', basename(name)),
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    })
    if (!filePath) return undefined
    writeAtomically(filePath, bytes)
    return { path: reopens ? this.known.add(filePath) : resolve(filePath), stamp: stampOf(bytes) }
  }

  /** Polls, since editors that save by renaming slip past a watch on the file itself. */
  watch(path: string | undefined, onChange?: (path: string) => void): void {
    if (path === this.watched) return
    if (this.watched) unwatchFile(this.watched)
    this.watched = path && this.known.has(path) ? path : undefined
    const { watched } = this
    if (watched) watchFile(watched, { interval: WATCH_MILLISECONDS }, () => onChange?.(watched))
  }

  private get lastFolder(): string | undefined {
    return this.known.recent.map((path) => dirname(path))[0]
  }

  private requireKnown(path: string): void {
    if (!this.known.has(path)) throw new Error(`${path}: open this file through the File menu`)
  }
}
