import { createHash } from 'node:crypto'
import { statSync, unwatchFile, watchFile, type Stats } from 'node:fs'
import { basename, dirname, join, normalize } from 'node:path'
import { dialog, type BrowserWindow } from 'electron'
import { NOT_CHOSEN } from '../debugger/protocol/desktop'
import type { CallParams, OpenedFile, SavedFile } from '../debugger/protocol/desktop'
import { checkFileSize } from '../debugger/protocol/file-size'
import { languages } from '../engines/registry'
import { requireWritable, writeAtomically } from '../host/atomic-write'
import { asHostError } from '../host/failure'
import { absolutePath } from '../host/paths'
import { contains, resolveLinks } from '../host/permissions'
import { readBytes, readMap } from '../host/program-file'
import { removeLeftovers } from '../host/temporary-files'
import type { KnownFiles } from './known-files'

const WATCH_MILLISECONDS = 400

function stampOf(bytes: Uint8Array): string {
  return createHash('sha1').update(bytes).digest('hex')
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch (error) {
    throw asHostError(error, path)
  }
}

function readFile(path: string): OpenedFile {
  const stats = statOf(path)
  // Reading a device or a pipe may never end.
  if (stats && !stats.isFile() && !stats.isDirectory()) throw new Error(`${path}: it is not a file`)
  const bytes = readBytes(path, (size) => checkFileSize(path, size))
  return { path, bytes, stamp: stampOf(bytes) }
}

/** By its name first, since merely looking at `//host/file` makes Windows log in to that host. */
async function liesIn(folders: string[], path: string): Promise<boolean> {
  if (path !== absolutePath(path) || !folders.some((it) => contains(it, path))) return false
  const [real, ...roots] = await Promise.all([path, ...folders].map((it) => resolveLinks(it)))
  return roots.some((root) => contains(root, real))
}

/** Opens, saves and watches the user's files for one window. */
export class Files {
  private watched = new Set<string>()
  /** Those that were read as imports. They may be watched, but not written. */
  private readonly imports = new Set<string>()

  constructor(
    private readonly window: BrowserWindow,
    private readonly known: KnownFiles,
    private readonly onChange: (path: string) => void,
  ) {}

  async choose(): Promise<string[]> {
    const extensions = languages.flatMap((it) => it.extensions.map((dotted) => dotted.slice(1)))
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.lastFolder,
      properties: ['openFile', 'multiSelections'],
      filters: [
        { name: 'Programs, lessons and recordings', extensions: [...extensions, 'md', 'tape'] },
        { name: 'All files', extensions: ['*'] },
      ],
    })
    return filePaths.map((path) => this.known.add(path))
  }

  async read(path: string): Promise<OpenedFile> {
    if (this.known.hasLost(path) && (await this.mayReopen(path))) this.known.add(path)
    this.requireKnown(path)
    const file = readFile(path)
    this.known.add(path)
    removeLeftovers(dirname(path))
    return { ...file, map: readMap(path) }
  }

  /** `folders` are those that its program may read. Reading it does not make it a chosen file. */
  async readImport(path: string, folders: string[]): Promise<OpenedFile> {
    if (!(await liesIn(folders, path))) this.requireKnown(path)
    this.imports.add(path)
    return readFile(path)
  }

  /** A native dialog, which nothing in the window can answer. */
  async adopt({ path, purpose }: CallParams<'adopt'>): Promise<boolean> {
    if (this.known.has(path)) return true
    if (path !== absolutePath(path)) return false
    const verb = purpose === 'save' ? 'Save' : 'Open'
    // Links are resolved only on this computer's own disks, as in `liesIn`.
    const real = path.startsWith('//') ? path : await resolveLinks(path)
    const shown = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, '�')
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message: `${verb} ${shown(basename(path))}?`,
      detail: `The program imports ${shown(normalize(real))}, which you have not opened yourself.`,
      buttons: ['Cancel', verb],
      defaultId: 0,
      cancelId: 0,
    })
    if (response === 1) this.known.add(path)
    return response === 1
  }

  async save({ path, bytes, stamp }: CallParams<'save'>): Promise<SavedFile | undefined> {
    this.requireKnown(path)
    requireWritable(path)
    if (statOf(path)?.isFile() && stampOf(readBytes(path, () => undefined)) !== stamp) {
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
    return {
      path: reopens ? this.known.add(filePath) : absolutePath(filePath),
      stamp: stampOf(bytes),
    }
  }

  /** Polls, since editors that save by renaming slip past a watch on the file itself. */
  watch(paths: string[]): void {
    const wanted = new Set(paths.filter((path) => this.known.has(path) || this.imports.has(path)))
    for (const path of this.watched) if (!wanted.has(path)) unwatchFile(path)
    for (const path of wanted) {
      if (this.watched.has(path)) continue
      watchFile(path, { interval: WATCH_MILLISECONDS }, () => this.onChange(path))
    }
    this.watched = wanted
  }

  /** In the system's own spelling: a dialog on Windows ignores a path with forward slashes. */
  private get lastFolder(): string | undefined {
    return this.known.recent.map((path) => dirname(normalize(path)))[0]
  }

  private async mayReopen(path: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message: `Open ${basename(path)} again?`,
      detail: `${normalize(path)} is no longer on the list of files that you have chosen.`,
      buttons: ['Cancel', 'Open'],
      cancelId: 0,
    })
    return response === 1
  }

  private requireKnown(path: string): void {
    if (!this.known.has(path)) throw new Error(`${path}: ${NOT_CHOSEN}`)
  }
}
