import { COMMANDS, type CommandId, type CommandSpec } from '../debugger/protocol/commands'

export const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent)
const MAC_SIGNS: Record<string, string> = { CmdOrCtrl: '⌘', Ctrl: '⌃', Shift: '⇧', Alt: '⌥' }
/** Letters and marks of other scripts, and what a key is called while an input method has it. */
const NOT_LATIN = /^([^\p{Script=Latin}\p{Script=Common}]+|Process)$/u

export function labelOfKey(accelerator: string): string {
  if (!IS_MAC) return accelerator.replace('CmdOrCtrl', 'Ctrl')
  const parts = accelerator.split('+')
  return parts.map((part) => MAC_SIGNS[part] ?? part).join('')
}

export function keyLabelsOf({ key, secondKey }: CommandSpec): string[] {
  return [key, secondKey].flatMap((it) => (it ? [labelOfKey(it)] : []))
}

/** A command's name and keys, for a tooltip. */
export function hintOf(id: CommandId): string {
  const keys = keyLabelsOf(COMMANDS[id]).join(' or ')
  return COMMANDS[id].label.replace('…', '') + (keys && ` (${keys})`)
}

/**
 * The key of a shortcut, in capitals. On a Latin layout that is what it types, wherever it lies.
 * In another script it is the Latin letter that the system gives the key, or else QWERTY's.
 */
export function shortcutKeyOf({ key, keyCode, code, altKey }: KeyboardEvent): string {
  // With Option held, a Mac reports another character.
  const hidesLetter = NOT_LATIN.test(key) || (IS_MAC && altKey && !/^[a-z]$/i.test(key))
  if (!hidesLetter) return key.toUpperCase()
  const given = String.fromCharCode(keyCode)
  return /[A-Z]/.test(given) ? given : (/^Key(.)$/.exec(code)?.[1] ?? key.toUpperCase())
}

export function commandOfKey(event: KeyboardEvent): CommandId | undefined {
  // A browser that fills in a form sends events that have no key. Firefox calls Option AltGraph.
  if (!event.key || (!IS_MAC && event.getModifierState('AltGraph'))) return undefined
  // Option alone types the small letters of some alphabets, such as Polish ż.
  if (IS_MAC && !event.metaKey && /^\p{Ll}$/u.test(event.key)) return undefined
  const held = [
    (IS_MAC ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ]
  const accelerator = [...held.filter(Boolean), shortcutKeyOf(event)].join('+')
  const specs = Object.entries(COMMANDS) as [CommandId, CommandSpec][]
  const isPressed = (key?: string): boolean => key?.toUpperCase() === accelerator.toUpperCase()
  return specs.find(([, { key, secondKey }]) => isPressed(key) || isPressed(secondKey))?.[0]
}

/** The usual key for Undo, where no text is there to take it. */
export function isPlainUndo(event: KeyboardEvent): boolean {
  const { target, altKey, shiftKey, metaKey, ctrlKey } = event
  const isInText = target instanceof Element && target.closest('input, textarea, .cm-editor')
  const isHeld = (IS_MAC ? metaKey : ctrlKey) && !altKey && !shiftKey
  return isHeld && !isInText && shortcutKeyOf(event) === 'Z'
}

export function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null
}

/** Whether the focused control uses the arrow keys itself. */
export function usesArrows(target: EventTarget | null): boolean {
  const controls =
    'input, textarea, select, [role=slider], [role=separator], [contenteditable=true]'
  return target instanceof Element && target.closest(controls) !== null
}

/** In place of a form, which a sandboxed iframe would not submit. */
export function onEnter(act: () => void): (event: KeyboardEvent) => void {
  return ({ key, isComposing }) => key === 'Enter' && !isComposing && act()
}
