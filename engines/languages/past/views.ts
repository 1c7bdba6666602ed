import type { Scope } from '../../core/contract'
import type { Host } from '../../core/host'
import { glyph, scopeOf } from '../../kit/scopes/inspect'
import { listingAround, numberItem, unreadCharacters } from '../../kit/scopes/view-parts'
import { subtract, wholeValue } from '../../kit/library/whole'
import type { ListingView, RegistersView, View } from '../../core/views'
import { I, NAMES, O } from './ast'
import { failedTest, type Code } from './compile'
import { changedVariables, commandsText, resultWords } from './explain'
import type { State } from './state'

type Register = RegistersView['registers'][number]

export function viewsOf(code: Code, state: State, host: Host): View[] {
  const changed = changedVariables(code, state)
  const register = (variable: number): Register => {
    const tone = changed.has(variable) ? 'changed' : code.named.has(variable) ? undefined : 'muted'
    return { ...numberItem(state.values[variable], tone), name: NAMES[variable], detail: undefined }
  }
  const mailbox = (variable: number): Register => {
    const character = subtract(state.values[variable], 1)
    const detail = character === -1 ? 'empty' : (glyph(Number(character)) ?? 'unprintable')
    return { ...register(variable), detail }
  }
  const plain = variablesOf(code).named.filter((variable) => variable !== I && variable !== O)
  return [
    ringOf(code, state),
    { kind: 'registers', title: 'Next transaction', registers: [forecastOf(code, state)] },
    { kind: 'registers', title: 'Mailboxes', registers: [I, O].map(mailbox) },
    { kind: 'registers', title: 'Variables', registers: plain.map(register) },
    inputLoopOf(state, host),
  ]
}

export function scopesOf(code: Code, { values }: State): Scope[] {
  const { named, others } = variablesOf(code)
  const scope = (name: string, variables: number[]): Scope =>
    scopeOf(
      name,
      variables.map((variable) => [NAMES[variable], values[variable]] as const),
      wholeValue,
    )
  return [scope('Variables', named), { ...scope('Not in the program', others), folded: true }]
}

function variablesOf(code: Code): { named: number[]; others: number[] } {
  const all = Array.from(NAMES, (_, variable) => variable)
  return {
    named: all.filter((variable) => code.named.has(variable)),
    others: all.filter((variable) => !code.named.has(variable)),
  }
}

function ringOf(code: Code, state: State): ListingView {
  const listing = listingAround(
    'Transactions',
    code.transactions.length,
    state.current,
    (index) => {
      const result = state.results[index]
      return {
        text: `${index + 1}: ${commandsText(code.transactions[index].commands)}`,
        detail: resultWords(code, state, index),
        // Most transactions fail in most rounds, so a failure is no alarm.
        tone: result && (result === 'succeeded' ? 'good' : 'muted'),
      }
    },
  )
  return { ...listing, ring: true }
}

function forecastOf({ transactions }: Code, { current, values }: State): Register {
  const value = !failedTest(transactions[current], values)
  return { name: 'succeeds', text: String(value), value, tone: value ? 'good' : undefined }
}

function inputLoopOf({ input, position, inputEnded }: State, host: Host): ListingView {
  const unread = unreadCharacters(host)
  const size = input.length + unread.length
  const next = inputEnded && position === size ? 0 : position
  const listing = listingAround('Input', size, next, (index) =>
    numberItem(index < input.length ? input[index] : unread[index - input.length]),
  )
  return { ...listing, ring: true }
}
