import { defineConfig } from '@playwright/test'

// Remakes docs/pictures from the web build. It is no part of `npm test`.
export default defineConfig({
  testMatch: '*.pictures.ts',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'dot',
  use: {
    actionTimeout: 15_000,
    colorScheme: 'light',
    deviceScaleFactor: 1.25,
    contextOptions: { reducedMotion: 'reduce' },
  },
})
