import { expect, test, vi } from 'vitest'
import { COMMANDS, type CommandSpec } from '../debugger/protocol/commands'

async function keysOn(userAgent: string) {
  vi.resetModules()
  vi.stubGlobal('navigator', { userAgent })
  const { commandOfKey } = await import('./keys')
  /** `latin` is the letter that the system gives the key, as `keyCode`. */
  return (held: string, key: string, code: string, latin = '\0') =>
    commandOfKey({
      ...{ key, code, keyCode: latin.charCodeAt(0) },
      ctrlKey: held.includes('Ctrl'),
      metaKey: held.includes('Cmd'),
      altKey: held.includes('Alt'),
      shiftKey: held.includes('Shift'),
      getModifierState: (name) => held.includes(name),
    })
}

const SPECS = Object.entries<CommandSpec>(COMMANDS)

/** What the keys S, O, E, G, B, N, W, P, Y, Z and M of QWERTY type. */
const SCRIPTS = {
  Russian: 'ы щ у п и т ц з н я ь',
  Greek: 'σ ο ε γ β ν ς π υ ζ μ',
  Hebrew: 'ד ם ק ע נ מ ׳ פ ט ז צ',
  Arabic: 'س خ ث ل لا ى ص ح غ ئ ة',
  Thai: 'ห น ำ เ ิ ื ไ ย ั ผ ท',
  English: 's o e g b n w p y z m',
}

test.each(Object.entries(SCRIPTS))('each letter shortcut works in %s', async (_, typed) => {
  const press = await keysOn('Linux')
  for (const [id, { key = '' }] of SPECS) {
    const [, held, letter] = /^CmdOr(.*)\+([A-Z])$/.exec(key) ?? []
    if (!letter) continue
    const small = typed.split(' ')['SOEGBNWPYZM'.indexOf(letter)]
    for (const shown of [small, small.toUpperCase()]) {
      expect(press(held, shown, `Key${letter}`)).toBe(id)
      expect(press(held, shown, `Key${letter}`, letter)).toBe(id)
    }
  }
})

test.each([
  ['Dvorak', 'Linux', 'Ctrl', 's', 'Semicolon', 'S', 'save'],
  ['Dvorak', 'Linux', 'Ctrl', 'o', 'KeyS', 'O', 'open'],
  ['Dvorak', 'Linux', 'Ctrl', '.', 'KeyE', '¾', undefined],
  ['AZERTY', 'Linux', 'Ctrl', 's', 'KeyS', 'S', 'save'],
  ['Turkish F', 'Linux', 'Ctrl', 'ğ', 'KeyE', 'E', undefined],
  ['Bulgarian', 'Windows', 'Ctrl', 'с', 'KeyI', 'S', 'save'],
  ['Korean', 'Windows', 'Ctrl', 'Process', 'KeyS', 'å', 'save'],
  ['Polish', 'Windows', 'Ctrl+Alt', 'ń', 'KeyN', 'N', undefined],
  ['Czech', 'Windows', 'Ctrl+Alt', '}', 'KeyN', 'N', undefined],
  ['Serbian', 'Windows', 'Ctrl+AltGraph', 'њ', 'KeyN', 'N', undefined],
  ['English', 'Mac', 'Cmd+Alt', 'Dead', 'KeyN', 'å', 'new'],
  ['Dvorak', 'Mac', 'Cmd+Alt', '˜', 'KeyL', 'N', 'new'],
  ['Russian', 'Mac', 'Cmd', 'ы', 'KeyS', 'S', 'save'],
  ['a form that is filled in', 'Linux', '', undefined, undefined, undefined, undefined],
])('%s on %s: %s+%s', async (_, system, held, key, code, latin, command) => {
  expect((await keysOn(system))(held, key, code, latin)).toBe(command)
})

test('each command that is on Ctrl and a function key has another key too', async () => {
  const press = await keysOn('Linux')
  const taken = /^CmdOrCtrl\+F\d+$/
  for (const [id, { key = '', secondKey }] of SPECS) {
    if (!taken.test(key)) continue
    expect(secondKey).not.toMatch(taken)
    for (const keys of [key, secondKey]) {
      const last = keys.split('+').at(-1)
      expect(press(keys.replace('CmdOr', ''), last, last)).toBe(id)
    }
  }
})
