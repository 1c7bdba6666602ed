import type { Text } from '@codemirror/state'
import { LONGEST_LINE, type Definition, type Import } from './code-line'
import type { Grammar } from './grammar'
import { describe } from './hover'
import { importedFile, importedFiles, importedNames, isBundled } from './imports'
import type { ProgramFile, ProgramFiles } from './imports'

/** A place, or in plain words why there is none. */
type Destination = { file: ProgramFile; offset: number } | { message: string }

/** Of those that spell a name, so many lines are read at most. */
const MOST_LINES = 20_000

/** Those of the whole file, at its offsets. */
function definitionsOf(grammar: Grammar, doc: Text, name: string): Definition[] {
  const bare = name.replace(/^\W/, '')
  const found: Definition[] = []
  let [number, read] = [0, 0]
  for (const text of doc.iterLines()) {
    number++
    if (!text.includes(bare)) continue
    if (++read > MOST_LINES) break
    // Reading a line in its context takes those before it, so it is first tried by itself.
    const isOwn = (it: Definition): boolean => it.name === name
    const isFar = number > grammar.read(doc).reach(1).last
    if (isFar && !grammar.line(text.slice(0, LONGEST_LINE)).definitions.some(isOwn)) continue
    const { from } = doc.line(number)
    for (const it of grammar.read(doc).line(number).definitions.filter(isOwn)) {
      found.push({ ...it, from: from + it.from, to: from + it.to })
    }
  }
  return found.sort((a, b) => a.from - b.from)
}

function nearest(definitions: Definition[], position: number): Definition | undefined {
  return definitions.findLast(({ from }) => from <= position) ?? definitions[0]
}

/** What a program calls the file that a statement imports, if it has a name. */
function nameOf({ alias, path, rule }: Import): string | undefined {
  return alias ?? (rule.separator && path.split(rule.separator).at(-1))
}

export async function findDefinition(
  grammar: Grammar,
  file: ProgramFile,
  position: number,
  files: ProgramFiles,
): Promise<Destination> {
  const { doc } = file
  const { number, from } = doc.lineAt(position)
  const text = grammar.read(doc)
  const line = text.line(number)
  const offset = position - from
  const isOwn = text.definesNear(number)
  const fromImports = grammar.marks ? await importedNames(grammar, file, files) : []
  const extent = line.nameAt(
    offset,
    (word) => isOwn(word) || fromImports.some(({ label }) => label === word),
  )
  const name = extent && line.code.slice(extent.from, extent.to)
  const importCalled = (word: string | undefined): Import | undefined =>
    word ? text.imports.find((it) => nameOf(it) === word) : undefined

  const statement =
    line.imports.find((it) => it.from <= offset && offset <= it.to) ?? importCalled(name)
  if (statement) {
    if (isBundled(grammar, statement)) return builtIn(statement.path)
    const imported = await importedFile(statement, file.path, files)
    return imported
      ? { file: imported, offset: 0 }
      : { message: `There is no file for ${quoted(statement.path)} among the program’s files.` }
  }
  if (!extent || !name) return { message: 'There is no name here to look up.' }

  // In `module.name`, only that module is meant.
  const module = importCalled(/([\p{L}\p{N}_]+)\.$/u.exec(line.code.slice(0, extent.from))?.[1])
  const own = module ? [] : definitionsOf(grammar, doc, name)
  const declared = nearest(
    own.filter(({ kind }) => kind !== 'variable'),
    position,
  )
  const local = declared ?? nearest(own, position)
  if (local) return { file, offset: local.from }

  const others = module
    ? [await importedFile(module, file.path, files)]
    : importedFiles(grammar, file, files)
  for await (const other of others) {
    const all = other ? definitionsOf(grammar, other.doc, name) : []
    const found = all.find(({ kind }) => kind !== 'variable') ?? all.at(0)
    if (other && found) return { file: other, offset: found.from }
  }
  return describe(grammar, doc, from + extent.from)
    ? builtIn(name)
    : { message: `No definition of ${quoted(name)} was found.` }
}

function builtIn(name: string): Destination {
  return { message: `${quoted(name)} is part of the language, so no file defines it.` }
}

function quoted(text: string): string {
  return `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`
}
