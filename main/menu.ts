import { normalize } from 'node:path'
import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { COMMANDS, MENUS, type CommandId, type CommandSpec } from '../debugger/protocol/commands'
import type { DesktopEvent } from '../debugger/protocol/desktop'

const LINE: Item = { type: 'separator' }

export function installMenu(recent: string[], send: (event: DesktopEvent) => void): void {
  const item = (command: CommandId): Item => {
    const { label, key }: CommandSpec = COMMANDS[command]
    const click = (): void => send({ kind: 'command', command })
    // The window handles the keys itself, as it must on the web.
    return { id: command, label, accelerator: key, registerAccelerator: false, click }
  }
  const items = (groups: CommandId[][]): Item[] =>
    groups.flatMap((group) => [LINE, ...group.map(item)]).slice(1)
  const openRecent: Item = {
    id: 'recent',
    label: 'Open Recent',
    enabled: recent.length > 0,
    submenu: recent.map((path) => ({
      label: normalize(path).replaceAll('&', '&&'),
      click: () => send({ kind: 'open', paths: [path] }),
    })),
  }
  const isMac = process.platform === 'darwin'
  const [opening, ...others] = MENUS.File
  const file = [...items([opening]), openRecent, LINE, ...items(others), LINE]
  const closeWindow: Item = { role: 'close', accelerator: 'Cmd+Shift+W' }
  const zoom: Item[] = [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: [...file, isMac ? closeWindow : { role: 'quit' }] },
      { role: 'editMenu' },
      { label: '&View', submenu: [...items(MENUS.View), LINE, ...zoom] },
      { label: '&Debug', submenu: items(MENUS.Debug) },
      { label: '&Teach', submenu: items(MENUS.Teach) },
      ...(isMac ? [{ role: 'windowMenu' } as const] : []),
      { label: '&Help', role: 'help', submenu: items(MENUS.Help) },
    ]),
  )
}
