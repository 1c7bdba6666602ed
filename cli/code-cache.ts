// What the build, which writes V8's bytecode for each chunk, and the executable agree on.
import { readFileSync } from 'node:fs'
import { Script } from 'node:vm'

/** Bytecode fits only the Node that made it. Any other finds none, and compiles the text. */
export function cacheFileOf(chunk: string): string {
  return `${chunk}.${process.version}-${process.platform}-${process.arch}.cache`
}

/** Evaluates to the function of a CommonJS module. */
export function chunkScript(chunk: string, cachedData?: Buffer): Script {
  const text = readFileSync(chunk, 'utf8')
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${text}\n})`
  return new Script(wrapped, { filename: chunk, cachedData })
}
