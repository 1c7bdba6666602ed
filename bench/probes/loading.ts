import { elapsed } from '../measure'
import { open } from './session'

/** Parsing and compiling, up to step 0. */
export async function loading(file: string): Promise<{ milliseconds: number; megabytes: number }> {
  const before = process.memoryUsage.rss()
  const milliseconds = await elapsed(async () => {
    const { error } = (await open(file)).state
    if (error) throw new Error(`${file}:${error.line}: ${error.message}`)
  })
  return { milliseconds, megabytes: (process.memoryUsage.rss() - before) / 1e6 }
}
