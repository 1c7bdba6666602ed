import { download, readStorage, writeStorage } from '../page-services'
import type { StudentHome } from '../state/recording.svelte'
import { Storage } from '../state/storage'

/**
 * Answers go into the browser's storage. Where that is refused, as in a sandboxed iframe, they go
 * into the fragment of the page's address. Chromium keeps no `history.state` for such a frame.
 */
export function pageHome(): StudentHome {
  const refused = new Map([...fragment()].filter(([key]) => key.startsWith('answers:')))
  // A link to a step replaces the fragment.
  addEventListener('hashchange', () => [...refused.keys()].forEach(keep))

  function keep(key: string): void {
    const [fields, value] = [fragment(), refused.get(key)]
    if (value === undefined) fields.delete(key)
    else fields.set(key, value)
    history.replaceState(null, '', `${location.href.split('#')[0]}#${fields}`)
  }

  async function persist(key: string, value: string | null): Promise<void> {
    const wasRefused = refused.delete(key)
    try {
      writeStorage(key, value)
    } catch {
      if (value !== null) refused.set(key, value)
    }
    if (wasRefused || refused.has(key)) keep(key)
  }

  const storage = new Storage({ ...Object.fromEntries(refused), ...readStorage() }, persist)
  return { storage, save: download, isFleeting: () => refused.size > 0 }
}

export function fragment(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1))
}
