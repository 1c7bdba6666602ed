import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'pathe'
import type { Plugin } from 'vite'

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i
/** The title and the copyright lines, before the terms of the MIT and ISC licences or the OFL. */
const OPENING = /^[^]{0,600}?(?=Permission (is hereby|to use)|This Font Software is licensed)/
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
    // Each exported page carries this, so terms that several packages share are given once.
    const groups = new Map<string, { headings: string[]; terms: string }>()
    const all = [...this.folders].map(noticeOf).sort((a, b) => (a.heading < b.heading ? -1 : 1))
    for (const { heading, terms } of all) {
      const key = terms.replace(/\s+/g, ' ')
      const group = groups.get(key) ?? { headings: [], terms }
      groups.set(key, group)
      group.headings.push(heading)
    }
    const notices = [...groups.values()].map(({ headings, terms }) =>
      [...headings, terms].join('\n\n'),
    )
    return ['Tapedeck contains code and fonts from these packages.', ...notices]
      .join(`\n\n${RULE}\n`)
      .concat('\n')
  }
}

function noticeOf(folder: string): { heading: string; terms: string } {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim()
  const { name, version, license, author } = JSON.parse(read('package.json'))
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map(read)
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled, but states no licence`)
    texts.push(`By ${author?.name ?? author ?? 'its authors'}. The package has no licence file.`)
  }
  const text = texts.join('\n\n')
  const [opening = ''] = OPENING.exec(text) ?? []
  const heading = [`${name} ${version}${license ? ` (${license})` : ''}`, opening.trim()]
  return { heading: heading.join('\n').trim(), terms: text.slice(opening.length) }
}
