import { keepOutOfSnapshots } from '../../kit/run/state'

/** Each `eval` makes new ones. */
const MOST_FILLED = 2 ** 16

interface Cache {
  clear(): void
}

/** Knows the caches that are filled, since a restore outdates what they hold. */
export class Caches {
  private filled: Cache[] = []

  add(cache: Cache): void {
    if (this.filled.length === MOST_FILLED) this.clear()
    this.filled.push(cache)
  }

  clear(): void {
    for (const cache of this.filled) cache.clear()
    this.filled = []
  }
}

keepOutOfSnapshots(Caches)
