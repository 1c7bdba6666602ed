import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import sirv from 'sirv'

const HOST = '127.0.0.1'
/** Always the same if it is free, since a browser keeps drafts and breakpoints by port. */
export const USUAL_PORT = 4747

/** Serves the files in `folder`, and nothing else, to this machine alone. */
export async function serveFolder(
  folder: string,
  port: number,
): Promise<{ url: string; server: Server }> {
  const files = sirv(folder, {
    // Looks at the disk for each request: a list made at the start would not survive a rebuild.
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader('X-Content-Type-Options', 'nosniff'),
  })
  const server = createServer((request, response) => {
    // No page needs a range, and sirv throws on one that ends before it starts.
    delete request.headers.range
    // Another site's name can be made to point here.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '')
    if (!isLocal) response.writeHead(403).end()
    else if (request.method !== 'GET' && request.method !== 'HEAD') response.writeHead(405).end()
    else files(request, response)
  })
  const listen = (on: number): Promise<void> =>
    new Promise((resolve, reject) => server.once('error', reject).listen(on, HOST, resolve))
  await listen(port).catch(() => listen(0))
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, server }
}
