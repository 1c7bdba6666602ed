import { COMMANDS, type CommandId, type CommandSpec } from '../debugger/protocol/commands'

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent)
const MAC_SIGNS: Record<string, string> = { CmdOrCtrl: '⌘', Shift: '⇧', Alt: '⌥' }

export function labelOfKey(accelerator: string): string {
  if (!IS_MAC) return accelerator.replace('CmdOrCtrl', 'Ctrl')
  const parts = accelerator.split('+')
  return parts.map((part) => MAC_SIGNS[part] ?? part).join('')
}

/** A command's name and key, for a tooltip. */
export function hintOf(id: CommandId): string {
  const { label, key }: CommandSpec = COMMANDS[id]
  return label.replace('…', '') + (key ? ` (${labelOfKey(key)})` : '')
}

export function commandOfKey(event: KeyboardEvent): CommandId | undefined {
  if (event.getModifierState('AltGraph')) return undefined
  // With Option held, a Mac reports another character.
  const key = event.altKey && IS_MAC ? event.code.replace(/^Key/, '') : event.key.toUpperCase()
  const held = [
    (IS_MAC ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ]
  const accelerator = [...held.filter(Boolean), key].join('+')
  const specs = Object.entries(COMMANDS) as [CommandId, CommandSpec][]
  return specs.find(([, spec]) => spec.key === accelerator)?.[0]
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
