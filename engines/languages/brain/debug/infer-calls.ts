// A map of the first release does not say where its calls end, but its stretches and brackets do.
import type { DebugInfo, PlaceInfo } from './debug-info'

interface Inferred {
  /** Its position in `calls`. */
  at: number
  first: PlaceInfo
  /** How many brackets are open where it begins. */
  level: number
}

/** Each call gets its end, and the text of the statement that makes it. Its values stay unknown. */
export function withInferredCalls(info: DebugInfo, commands: string): DebugInfo {
  const places = info.places.map((it) => ({ ...it, call: it.call && { ...it.call } }))
  const calls: DebugInfo['calls'] = []
  const starts: number[] = []
  /** By the place that makes it, the latest call. */
  const latest = new Map<number, Inferred>()
  const levels = new Int32Array(commands.length + 1)
  for (let at = 0; at < commands.length; at++)
    levels[at + 1] = levels[at] + Number(commands[at] === '[') - Number(commands[at] === ']')

  let command = 0
  const callOf = (place: PlaceInfo, { name, caller }: NonNullable<PlaceInfo['call']>): number => {
    const last = latest.get(caller)
    // Only inside its loop does a call come to its own first statement again.
    const isAgain = last?.first.from === place.from && levels[command] <= last.level
    if (last?.first.call?.name === name && !isAgain) return last.at
    const { from, to } = places[caller]
    const at = calls.push({ from, to, end: command, type: 0 }) - 1
    latest.set(caller, { at, first: place, level: levels[command] })
    starts.push(command)
    return at
  }
  for (const [position, length] of info.stretches) {
    for (let place = places[position]; place.call; place = places[place.call.caller]) {
      place.call.at ??= callOf(place, place.call)
      calls[place.call.at].end = command + length
    }
    command += length
  }
  // The brackets that an early return skips to belong to the caller.
  calls.forEach((call, at) => {
    while (call.end < commands.length && levels[call.end] > levels[starts[at]]) call.end++
  })
  return { ...info, places, calls }
}
