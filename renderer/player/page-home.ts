import * as v from 'valibot'
import { download, readStorage, writeStorage } from '../page-services'
import type { StudentHome } from '../state/recording.svelte'
import { Storage } from '../state/storage'

const HistoryState = v.object({ tapedeck: v.record(v.string(), v.string()) })

/**
 * Answers go into the browser's storage. Where that is refused, as in a sandboxed iframe, they go
 * into the page's entry in the history, which outlasts a reload.
 */
export function pageHome(): StudentHome {
  const refused = new Map(
    Object.entries(v.is(HistoryState, history.state) ? history.state.tapedeck : {}),
  )
  const keep = (): void => history.replaceState({ tapedeck: Object.fromEntries(refused) }, '')
  // A new fragment is a new entry.
  addEventListener('hashchange', () => refused.size > 0 && keep())

  async function persist(key: string, value: string | null): Promise<void> {
    const wasRefused = refused.delete(key)
    try {
      writeStorage(key, value)
    } catch {
      if (value !== null) refused.set(key, value)
    }
    if (wasRefused || refused.has(key)) keep()
  }

  const storage = new Storage({ ...readStorage(), ...Object.fromEntries(refused) }, persist)
  return { storage, save: download, isFleeting: () => refused.size > 0 }
}
