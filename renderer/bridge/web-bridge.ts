import { basename } from 'pathe'
import type { OpenedFile, SavedFile } from '../../debugger/protocol/desktop'
import { checksum } from '../../debugger/protocol/encoding'
import { checkFileSize } from '../../debugger/protocol/file-size'
import { download, readStorage, writeStorage } from '../page-services'
import type { Bridge } from './bridge'
import type { SupervisingClient } from './supervising-client'

/** Where the files that a page is given seem to lie. */
const FOLDER = '/files/'

export function webBridge(debug: SupervisingClient): Bridge {
  return {
    hasDisk: false,
    debug,
    start: async () => ({ stored: readStorage(), paths: [] }),
    listen: () => undefined,
    choose: async () => receive(await pickFiles()),
    receive,
    read: (path) =>
      Promise.reject(new Error(`${basename(path)} is not open; open it together with the program`)),
    adopt: async () => false,
    recent: async () => [],
    save: async (path, bytes) => save(basename(path), bytes),
    saveAs: async (name, bytes) => save(name, bytes),
    store: async (key, value) => writeStorage(key, value),
    storeNow: writeStorage,
    showing: () => undefined,
    setTheme: () => undefined,
  }
}

function pickFiles(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true })
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}

async function receive(files: File[]): Promise<OpenedFile[]> {
  const open = async (file: File): Promise<OpenedFile> => {
    checkFileSize(file.name, file.size)
    const buffer = await file.arrayBuffer().catch(() => {
      throw new Error(`${file.name}: the browser cannot read it; it may be a folder, or locked`)
    })
    const bytes = new Uint8Array(buffer)
    const map = await files.find(({ name }) => name === `${file.name}.map`)?.text()
    return { path: FOLDER + file.name, bytes, stamp: String(checksum(bytes)), map }
  }
  const programs = files.filter(({ name }) => !name.endsWith('.map'))
  if (programs.length === 0 && files.length > 0) {
    throw new Error(`${files[0].name}: a source map opens only together with its program`)
  }
  return Promise.all(programs.map(open))
}

function save(name: string, bytes: Uint8Array): SavedFile {
  download(name, bytes)
  return { path: FOLDER + name, stamp: String(checksum(bytes)) }
}
