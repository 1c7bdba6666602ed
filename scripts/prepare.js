// npm's `prepare`: builds a checkout, a tarball or an installation from git. It is plain JavaScript
// because a global installation from git runs it without the development dependencies.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const { npm_config_global: global, npm_config_install_links: installLinks } = process.env

if (global === 'true' && !existsSync('node_modules/tsx')) {
  // Without that flag npm would report success, and leave a link to a clone that it has deleted.
  if (installLinks !== 'true') {
    console.error('To install Tapedeck globally from git, add --install-links.')
    process.exit(1)
  }
  execSync('npm ci --global=false --include=dev --ignore-scripts', { stdio: 'inherit' })
}
execSync('tsx scripts/build.ts --if-changed', { stdio: 'inherit' })
