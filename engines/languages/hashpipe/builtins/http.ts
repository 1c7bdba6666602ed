import type { HttpRequest, HttpResponse } from '../../../core/host'
import { isCatchable, ProgramError } from '../../../core/errors'
import { unroped } from '../../../kit/library/rope'
import { quote } from '../../../kit/scopes/inspect'
import { parseJson, toJson } from '../json'
import { asking, type Builtin } from './define'
import { asTable, asText, isNothing, tableFrom, tableOf, text, ValuedError } from '../values'
import type { Datum, List, Table } from '../values'

const REDIRECT_MODES = ['follow', 'manual', 'error'] as const

function optional(value: Datum): Table {
  // A bare `null` is a string, and is the natural way to skip the query.
  return isNothing(value) || unroped(value) === 'null' ? new Map() : asTable(value)
}

function urlOf(address: string, query: Table): string {
  let url: URL
  try {
    url = new URL(/^[a-z][a-z\d+.-]*:\/\//i.test(address) ? address : `http://${address}`)
  } catch {
    throw new ProgramError(`${quote(address, "'")} is not a URL`)
  }
  for (const [key, value] of query) url.searchParams.append(key, text(value))
  return url.href
}

function basicAuthorization(auth: Table): string {
  const pair = ['username', 'password'].map((key) => text(auth.get(key) ?? '')).join(':')
  const bytes = Array.from(new TextEncoder().encode(pair), (byte) => String.fromCharCode(byte))
  return `Basic ${btoa(bytes.join(''))}`
}

function requestOf(method: string, body: Datum, [address, query, given]: List): HttpRequest {
  const url = urlOf(asText(address, 'a URL'), optional(method === 'GET' ? query : null))
  const options = optional(given)
  const redirect = REDIRECT_MODES.find(
    (mode) => mode === unroped(options.get('redirect') ?? 'follow'),
  )
  if (!redirect) throw new ProgramError(`redirect must be one of ${REDIRECT_MODES.join(', ')}`)

  const isJson = Array.isArray(body) || body instanceof Map
  const headers = new Map<string, string>()
  if (!isNothing(body)) {
    headers.set('content-type', isJson ? 'application/json' : 'text/plain;charset=UTF-8')
  }
  for (const [name, value] of optional(options.get('headers'))) {
    headers.set(name.toLowerCase(), text(value))
  }
  const auth = options.get('auth')
  if (!isNothing(auth)) headers.set('authorization', basicAuthorization(asTable(auth)))

  const request: HttpRequest = { kind: 'http', method, url, headers: [...headers], redirect }
  if (!isNothing(body)) request.body = new TextEncoder().encode(isJson ? toJson(body) : text(body))
  return request
}

function bodyOf(response: HttpResponse): Datum {
  const body = new TextDecoder().decode(response.body)
  try {
    return parseJson(body)
  } catch (error) {
    if (isCatchable(error)) return body
    throw error
  }
}

function successfulBody(response: HttpResponse): Datum {
  const { status, statusText, url } = response
  const body = bodyOf(response)
  if (status >= 200 && status < 300) return body
  const error = `HTTP ${status} ${statusText}`.trim()
  throw new ValuedError(`${error} from ${url}`, tableFrom({ error, status, statusText, url, body }))
}

function command(method: string, answer: (response: HttpResponse) => Datum): Builtin {
  return asking(function* (input, args, { runtime }) {
    const request = requestOf(method, method === 'GET' ? null : input, args)
    return answer(yield* runtime.host.perform(request))
  })
}

export const HTTP: Record<string, Builtin> = {
  'http.get': command('GET', successfulBody),
  'http.post': command('POST', successfulBody),
  'http.put': command('PUT', successfulBody),
  'http.patch': command('PATCH', successfulBody),
  'http.delete': command('DELETE', successfulBody),
  'http.options': command('OPTIONS', successfulBody),
  'http.getv': command('GET', (response) => {
    const { status, headers } = response
    return tableFrom({ status, data: bodyOf(response), headers: tableOf(headers) })
  }),
  'http.headers': command('GET', ({ headers }) => tableOf(headers)),
}
