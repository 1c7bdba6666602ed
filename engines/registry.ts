import { extname } from 'pathe'
import type { Language } from './contract'

export const languages: readonly Language[] = Object.values(
  import.meta.glob<Record<string, Language>>('./*/language.ts', { eager: true }),
).flatMap((module) => Object.values(module).filter((value) => 'engine' in value))

export function languageById(id: string): Language | undefined {
  return languages.find((language) => language.id === id)
}

export function languageOfFile(path: string): Language | undefined {
  const extension = extname(path).toLowerCase()
  return languages.find((language) => language.extensions.includes(extension))
}
