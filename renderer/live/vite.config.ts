import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig, type Plugin } from 'vite'

/**
 * Regroups the chunks as `shared.js` and a file for each language, so that one build serves all.
 * Each is a run of assignments to `chunks`, which `liveScript` in debugger/trace/html.ts loads.
 */
function byLanguage(): Plugin {
  return {
    name: 'by-language',
    enforce: 'post',
    generateBundle(_, bundle) {
      const all = Object.values(bundle).filter((it) => it.type === 'chunk')
      const chunks = new Map(all.map((it) => [it.fileName, it]))
      const groups = new Map<string, Set<string>>()
      const shared = new Set<string>()
      function gather(name: string, group: Set<string>): void {
        if (shared.has(name) || group.has(name) || !chunks.has(name)) return
        group.add(name)
        for (const other of chunks.get(name)?.imports ?? []) gather(other, group)
      }
      const loadedLate = new Set(all.flatMap((it) => it.dynamicImports))
      const roots = all
        .filter((it) => it.isEntry || loadedLate.has(it.fileName))
        .map(({ fileName, isEntry, facadeModuleId, moduleIds }) => {
          const module = facadeModuleId ?? moduleIds.at(-1) ?? ''
          const language = /engines\/languages\/([^/]+)\//.exec(module)?.[1]
          return { fileName, language: isEntry ? undefined : language }
        })
      for (const { fileName, language } of roots) if (!language) gather(fileName, shared)
      for (const { fileName, language } of roots) {
        if (!language) continue
        const group = groups.get(language) ?? new Set()
        groups.set(language, group)
        gather(fileName, group)
      }
      for (const { fileName } of all) Reflect.deleteProperty(bundle, fileName)
      for (const [id, names] of groups.set('shared', shared)) {
        const define = (name: string): string =>
          `chunks["./${name}"]=function(module,exports,require){${chunks.get(name)?.code}\n};\n`
        this.emitFile({
          type: 'asset',
          fileName: `${id}.js`,
          source: [...names].map(define).join(''),
        })
      }
    },
  }
}

// CommonJS, since one page can hold its chunks and load them with no address and no `eval`.
export default defineConfig({
  logLevel: 'warn',
  plugins: [svelte({ configFile: false }), byLanguage()],
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    outDir: 'out/renderer/live',
    target: 'chrome114',
    rolldownOptions: {
      checks: { pluginTimings: false },
      output: { dynamicImportInCjs: false, chunkFileNames: '[hash].js' },
    },
    lib: {
      entry: { page: 'renderer/live/main.ts', worker: 'renderer/live/worker.ts' },
      formats: ['cjs'],
      fileName: (_, name) => `${name}.js`,
      cssFileName: 'live',
    },
  },
})
