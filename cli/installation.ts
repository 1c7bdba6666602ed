import { join } from 'node:path'

// The command is built into out/cli.
export const PACKAGE_FOLDER = join(__dirname, '../..')
export const EXECUTABLE = join(__dirname, 'tapedeck.cjs')
export const WEB_BUILD = join(__dirname, '../renderer')
