// What Electron's security checklist asks of the app as a whole; docs/security.md goes through it.
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { app, protocol, session } from 'electron'
import { contains } from '../host/permissions'

const SCHEME = 'tapedeck'
export const APP_URL = `${SCHEME}://app/`

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

/** Call it before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}

/** Serves the built renderer, and nothing else, from an origin of its own. */
export function serveRenderer(folder: string): void {
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  session.defaultSession.setPermissionRequestHandler((_, name, decide) => decide(isAllowed(name)))
  session.defaultSession.setPermissionCheckHandler((_, name) => isAllowed(name))
  protocol.handle(SCHEME, async ({ url }) => {
    const { pathname } = new URL(url)
    const file = join(folder, pathname === '/' ? 'index.html' : pathname)
    const body = contains(folder, file) ? await readFile(file).catch(() => undefined) : undefined
    if (!body) return new Response('Not found', { status: 404 })
    const type = TYPES[extname(file)] ?? 'application/octet-stream'
    return new Response(new Uint8Array(body), { headers: { 'content-type': type } })
  })
}
