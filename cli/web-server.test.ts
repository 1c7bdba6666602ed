import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { serveFolder } from './web-server'

const scratch = mkdtempSync(join(tmpdir(), 'tapedeck-server-'))
const build = join(scratch, 'build')
let site

beforeAll(async () => {
  mkdirSync(join(build, 'assets'), { recursive: true })
  mkdirSync(join(scratch, 'build-notes'))
  writeFileSync(join(build, 'index.html'), 'the page')
  writeFileSync(join(build, 'assets/app.js'), 'the script')
  writeFileSync(join(scratch, 'outside.txt'), 'not for the web')
  writeFileSync(join(scratch, 'build-notes/outside.txt'), 'not for the web')
  site = await serveFolder(build, 0)
})

afterAll(() => {
  site.server.close()
  rmSync(scratch, { recursive: true })
})

/** Unlike fetch, this sends the path and the Host header as they are written. */
function ask(path, options = {}) {
  const { port } = site.server.address()
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, agent: false, ...options }, async (response) => {
      const { statusCode: status, headers } = response
      resolve({ status, headers, body: await text(response) })
    })
      .on('error', reject)
      .end()
  })
}

test('it serves the build, on the loopback address alone', async () => {
  expect(site.server.address().address).toBe('127.0.0.1')
  expect(await ask('/')).toMatchObject({ status: 200, body: 'the page' })
  expect(await ask('/assets/app.js?v=1')).toMatchObject({
    body: 'the script',
    headers: {
      'content-type': 'text/javascript',
      'cache-control': 'no-cache',
      'x-content-type-options': 'nosniff',
    },
  })
})

test.each([
  '/../outside.txt',
  '/assets/../../outside.txt',
  '/../build-notes/outside.txt',
  '/%2e%2e/outside.txt',
  '/..%2foutside.txt',
  '/%252e%252e/outside.txt',
  '/..\\outside.txt',
  '/..%5coutside.txt',
  '/index.html%00',
  '/%',
  '/assets/',
  '/index.html/more',
  `/${'long'.repeat(100)}`,
])('there is nothing at %s', async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: '' })
})

test('an absolute path names nothing', async () => {
  const path = encodeURI(`/${join(scratch, 'outside.txt')}`)
  expect(await ask(path)).toMatchObject({ status: 404, body: '' })
})

test.each([
  ['localhost:4747', 200],
  ['127.0.0.1', 200],
  ['site.invalid', 403],
  ['localhost.site.invalid', 403],
  ['127.0.0.1.site.invalid:4747', 403],
  ['notlocalhost', 403],
])('the Host header %s gets %i', async (host, status) => {
  const body = status === 200 ? 'the page' : ''
  expect(await ask('/', { headers: { host } })).toMatchObject({ status, body })
})

test.each(['POST', 'PUT', 'DELETE'])('%s is refused', async (method) => {
  expect(await ask('/', { method })).toMatchObject({ status: 405 })
})

test.each(['bytes=5-2', 'bytes=2-5', 'pages'])(
  'the range %s gets the whole file',
  async (range) => {
    expect(await ask('/', { headers: { range } })).toMatchObject({ status: 200, body: 'the page' })
  },
)

test('it follows a rebuild', async () => {
  writeFileSync(join(build, 'assets/new.js'), 'rebuilt')
  expect(await ask('/assets/new.js')).toMatchObject({ body: 'rebuilt' })
  rmSync(join(build, 'assets/new.js'))
  expect(await ask('/assets/new.js')).toMatchObject({ status: 404 })
})

test('it takes another port when its own is in use', async () => {
  const second = await serveFolder(build, site.server.address().port)
  onTestFinished(() => void second.server.close())
  expect(second.url).not.toBe(site.url)
  expect(await (await fetch(second.url)).text()).toBe('the page')
})
