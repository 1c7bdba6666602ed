// What a page asks of its browser, which may refuse without a word or in words of its own.

/** Some browsers announce printing only after `print` has returned. */
const PRINT_MILLISECONDS = 1500
const PREFIX = 'tapedeck/'

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    const cause = isSecureContext ? 'access was refused' : 'it needs a page served over HTTPS'
    throw new Error(`the clipboard cannot be used: ${cause}. Select the text, and copy it yourself`)
  }
}

/** A sandboxed iframe ignores `print`. */
export function printPage(): Promise<void> {
  return new Promise((resolve, reject) => {
    addEventListener('beforeprint', () => resolve(), { once: true })
    print()
    const refusal = 'this page may not print from here. Open it in a tab of its own'
    setTimeout(() => reject(new Error(refusal)), PRINT_MILLISECONDS)
  })
}

/** A file of the app's own build. */
export async function fetchBuilt(url: string): Promise<Response> {
  const response = await fetch(url).catch(() => {
    throw new Error('the server that Tapedeck came from cannot be reached')
  })
  if (!response.ok) throw new Error(`this build of Tapedeck lacks ${url}`)
  return response
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

export function readStorage(): Record<string, string> {
  try {
    const ours = Object.entries<string>(localStorage).filter(([key]) => key.startsWith(PREFIX))
    return Object.fromEntries(ours.map(([key, value]) => [key.slice(PREFIX.length), value]))
  } catch {
    // The browser forbids storage here; writing will fail too, and say so.
    return {}
  }
}

export function writeStorage(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key)
    else localStorage.setItem(PREFIX + key, value)
  } catch (cause) {
    const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError'
    const state = isFull ? 'is full' : 'is switched off'
    throw new Error(`the browser's storage for this page ${state}`, { cause })
  }
}
