// The ways in which a file gets into the editor.
import { basename, dirname } from 'pathe'
import type { OpenedFile } from '../../debugger/protocol/desktop'
import { checksum, toJson } from '../../debugger/protocol/encoding'
import type { Params } from '../../debugger/protocol/requests'
import type { Shared } from '../../debugger/protocol/share-link'
import { isGeneratedPath } from '../../debugger/protocol/state'
import type { Trace } from '../../debugger/trace/format'
import type { Language } from '../../engines/core/contract'
import { PLAIN_FORMAT } from '../../engines/kit/syntax/text-file'
import { programOf } from '../../engines/program-file'
import type { Example } from '../../resources/gallery'
import type { Draft, Setup, StoredMarks } from './formats'
import { newId, NO_MARKS } from './marks.svelte'

/** A file as it was opened, before any edits. */
export interface ProgramDocument
  extends
    Pick<Draft, 'path' | 'text' | 'onDisk' | 'format' | 'stamp' | 'importer'>,
    Pick<Params<'load'>, 'bytes' | 'compiled' | 'recorded' | 'edits'> {
  /** Names its draft and its memory. Usually the path. */
  key: string
  /** How to run it, unless that is remembered. The language may be unknown. */
  setup: Partial<Setup>
  marks?: StoredMarks
  /** As they were given, where there is no disk for a program to read them from. */
  fileBytes?: Uint8Array
  /** It can be had again with no draft. */
  isExample?: boolean
  /** No file has its text, so it counts as edited until it is saved or emptied. */
  isUnsaved?: boolean
  /** Why its file could not be read, if that is why it is unsaved. */
  readFailure?: string
  /** It stands for one run, so it opens with its own text and setup, whatever is remembered. */
  isExact?: boolean
}

/** Enough of a document to find what is remembered of it. */
export type FileIdentity = Pick<ProgramDocument, 'key' | 'path' | 'compiled' | 'recorded'>

function virtual(path: string, text: string, setup: Partial<Setup>): ProgramDocument {
  return { key: path, path, text, onDisk: false, format: PLAIN_FORMAT, setup }
}

/** Whether a key is one of those that are made up here, for a program with no file. */
export const isVirtual = (key: string): boolean =>
  /^\/(untitled|examples|shared|recorded)\//.test(key)

/** Whether the user has it as a file, be there a disk or not. */
export const isFile = ({ key, onDisk }: ProgramDocument): boolean => onDisk || !isVirtual(key)

const digest = (value: unknown): string =>
  checksum(new TextEncoder().encode(toJson(value))).toString(36)

export const untitledKey = (name: string): string => `/untitled/${newId()}/${name}`

export function untitled({ id, extensions }: Language): ProgramDocument {
  return virtual(untitledKey(`untitled${extensions[0]}`), '', { language: id })
}

/** For a tab that was left empty, and so has no draft. */
export const blank = (key: string): ProgramDocument => virtual(key, '', {})

export function fromExample({
  language,
  file,
  text,
  input,
  options,
  env,
}: Example): ProgramDocument {
  const setup = {
    language,
    options,
    env: Object.entries(env ?? {}),
    input: input ?? '',
    inputEnds: input !== undefined,
  }
  return { ...virtual(`/examples/${language}/${file}`, text, setup), isExample: true }
}

export function fromFile(file: OpenedFile, onDisk: boolean, importer?: string): ProgramDocument {
  const { path: key, bytes, stamp, map } = file
  const { language, ...program } = programOf(key, bytes, map)
  const fileBytes = onDisk ? undefined : bytes
  return { ...program, key, onDisk, stamp, fileBytes, importer, setup: { language } }
}

/** A recording can claim any path, so its imports are kept apart from the user's own files. */
const importsFolder = ({ key, recorded }: FileIdentity): string =>
  recorded ? `${dirname(key)}/imports/` : ''

/** The file that a program imports at that path. */
export function importAt(program: FileIdentity, path: string): FileIdentity {
  const key = importsFolder(program) + path
  return { key, path: key }
}

/** The inverse of `importAt`; undefined for a file that the program cannot import. */
export function importedPath(program: ProgramDocument, file: ProgramDocument): string | undefined {
  const folder = importsFolder(program)
  // With no disk there are no permissions either, so only a file can import the files beside it.
  const isWithinReach = folder
    ? file.key.startsWith(folder)
    : file.onDisk || (isFile(file) && isFile(program))
  const path = file.key.slice(folder.length)
  return isWithinReach && !file.compiled && path !== program.path ? path : undefined
}

/** For an import that the app cannot read by itself: `text` is what the run has read. */
export function fromImport(
  program: FileIdentity,
  path: string,
  text: string,
  hasDisk: boolean,
): ProgramDocument {
  const { key } = importAt(program, path)
  return { ...virtual(key, text, {}), onDisk: hasDisk && !program.recorded, importer: program.key }
}

/** For a draft whose file is gone, or never was. */
export function fromDraft(key: string, draft: Draft): ProgramDocument {
  const { edited, copied, text, ...program } = draft
  const isUnsaved = edited && copied === undefined
  return { ...program, key, text: copied ?? text, isUnsaved, setup: {} }
}

export function fromShare(shared: Shared): ProgramDocument {
  const { name, text, language, options, args, env, input, inputEnds, seed } = shared
  const path = `/shared/${digest(shared)}/${basename(name)}`
  // A link puts no breakpoint into any other file.
  const breakpoints = shared.breakpoints
    .filter((it) => it.path === '' || isGeneratedPath(it.path))
    .map((it) => ({ ...it, path: it.path || path, id: newId() }))
  const setup = { language, options, args, env, input, inputEnds, seed }
  const marks = { ...NO_MARKS, breakpoints }
  return { ...virtual(path, text, setup), marks, edits: shared.edits, isExact: true }
}

/** It keeps the recorded path, by which the program finds its recorded imports. */
export function fromTrace({ header: { launch, recorded }, lesson }: Trace): ProgramDocument {
  const { path, text, bytes, compiled, language, options, args, input, inputEnds, seed } = launch
  return {
    ...virtual(path, text, { language, options, args, input, inputEnds, seed }),
    key: `/recorded/${digest(launch)}/${basename(path)}`,
    marks: { ...NO_MARKS, cellNames: lesson.cellNames, tapeWidth: lesson.tapeWidth },
    bytes,
    compiled,
    recorded,
    edits: launch.edits,
    isExact: true,
  }
}
