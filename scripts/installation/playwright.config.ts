import { defineConfig } from '@playwright/test'

// Installs and packages Tapedeck as a stranger would, outside the checkout. It needs the npm
// registry, and on Linux a display and xwininfo, so it is no part of `npm test`.
export default defineConfig({
  timeout: 600_000,
  expect: { timeout: 60_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
})
