import { defineConfig } from 'vite'

// CommonJS starts faster than ES modules, and its chunks load only for the command in use.
export default defineConfig({
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: 'cli/main.ts',
    outDir: 'out/cli',
    target: 'node20',
    rolldownOptions: {
      output: {
        format: 'cjs',
        entryFileNames: 'tapedeck.cjs',
        chunkFileNames: '[name]-[hash].cjs',
      },
    },
  },
})
