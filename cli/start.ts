#!/usr/bin/env node
// The executable. It loads the built chunks itself, since Node 20 cannot give them a code cache.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFileOf, chunkScript } from './code-cache'

/** Slow to load, and imported by code that seldom calls them. */
const LAZY_BUILTINS = [
  'node:child_process',
  'node:fs/promises',
  'node:os',
  'node:timers/promises',
  'node:v8',
]

const chunks = new Map<string, { exports: object }>()

function load(id: string): object {
  if (id.startsWith('./')) return loadChunk(join(__dirname, id))
  return LAZY_BUILTINS.includes(id) ? lazily(() => module.require(id)) : module.require(id)
}

function loadChunk(file: string): object {
  let chunk = chunks.get(file)
  if (!chunk) {
    chunks.set(file, (chunk = { exports: {} }))
    const cacheFile = cacheFileOf(file)
    const cache = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined
    chunkScript(file, cache).runInThisContext()(chunk.exports, load, chunk, file, __dirname)
  }
  return chunk.exports
}

function lazily(real: () => object): object {
  const handler: ProxyHandler<object> = {
    get: (_, key) => Reflect.get(real(), key),
    // For `import * as`, which copies the names.
    ownKeys: () => Object.keys(real()),
    getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
  }
  return new Proxy({}, handler)
}

load('./main.cjs')
