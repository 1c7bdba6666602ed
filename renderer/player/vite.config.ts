import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'vite'

// One script and one style sheet, fonts and all, which an export puts into its page.
export default defineConfig({
  logLevel: 'warn',
  plugins: [svelte({ configFile: false })],
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    outDir: 'out/renderer/player',
    target: 'chrome114',
    rolldownOptions: { checks: { pluginTimings: false } },
    lib: {
      entry: 'renderer/player/main.ts',
      formats: ['iife'],
      name: 'tapedeck',
      fileName: () => 'player.js',
      cssFileName: 'player',
    },
  },
})
