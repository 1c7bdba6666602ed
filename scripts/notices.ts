import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'pathe'
import type { Plugin } from 'vite'

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i
const RULE = '-'.repeat(80)

/**
 * The licences of the packages that end up in a set of bundles. Vite's own `build.license` writes
 * a file for each bundle and misses the fonts.
 */
export class Notices {
  private readonly folders = new Set<string>()

  plugin(): Plugin {
    const { folders } = this
    return {
      name: 'tapedeck:notices',
      generateBundle(_, bundle): void {
        const sources = Object.values(bundle).flatMap((output) =>
          output.type === 'chunk' ? output.moduleIds : output.originalFileNames,
        )
        for (const source of sources.filter((id) => !id.startsWith('\0'))) {
          const folder = PACKAGE_FOLDER.exec(resolve(this.environment.config.root, source))
          if (folder) folders.add(folder[0])
        }
      },
    }
  }

  text(): string {
    const notices = [...this.folders].map(noticeOf).sort()
    return ['Tapedeck contains code and fonts from these packages.', ...notices]
      .join(`\n\n${RULE}\n`)
      .concat('\n')
  }
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim()
  const { name, version, license, author } = JSON.parse(read('package.json'))
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map(read)
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled, but states no licence`)
    texts.push(`By ${author?.name ?? author ?? 'its authors'}. The package has no licence file.`)
  }
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n')
}
