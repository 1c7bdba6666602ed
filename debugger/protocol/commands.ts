// The app's commands, for the native menus, the in-app menu, the palette and the keyboard alike.

export interface CommandSpec {
  label: string
  /** As Electron writes accelerators. */
  key?: string
  /** For where one of the two is taken: Ctrl and a function key by Xfce and KDE, Ctrl+W by a browser. */
  secondKey?: string
}

export const COMMANDS = {
  new: { label: 'New Program', key: 'CmdOrCtrl+Alt+N' },
  open: { label: 'Open…', key: 'CmdOrCtrl+O' },
  gallery: { label: 'Examples and Recent Files…', key: 'CmdOrCtrl+E' },
  save: { label: 'Save', key: 'CmdOrCtrl+S' },
  saveAs: { label: 'Save As…', key: 'CmdOrCtrl+Shift+S' },
  saveAll: { label: 'Save All', key: 'CmdOrCtrl+Alt+S' },
  closeTab: { label: 'Close Tab', key: 'CmdOrCtrl+Alt+W', secondKey: 'CmdOrCtrl+W' },
  makeProgram: { label: 'Make This File the Program', key: 'CmdOrCtrl+Alt+P' },
  revert: { label: 'Discard Unsaved Changes' },
  format: { label: 'Format Document', key: 'Alt+Shift+F' },
  options: { label: 'Language Options…' },
  record: { label: 'Record…' },
  export: { label: 'Export…' },
  picture: { label: 'Save a Picture of This Step…' },
  figure: { label: 'Save a Figure or an Animation…' },
  share: { label: 'Share Link…' },
  present: { label: 'Present' },

  continue: { label: 'Continue', key: 'F5' },
  pause: { label: 'Pause', key: 'F6' },
  restart: { label: 'Restart', key: 'CmdOrCtrl+Shift+F5' },
  rerun: { label: 'Rerun to the Same Place', key: 'CmdOrCtrl+F5', secondKey: 'CmdOrCtrl+Alt+R' },
  stop: { label: 'Stop', key: 'Shift+F5' },
  into: { label: 'Step Into', key: 'F11' },
  over: { label: 'Step Over', key: 'F10' },
  out: { label: 'Step Out', key: 'Shift+F11' },
  runToCursor: { label: 'Run to Cursor', key: 'CmdOrCtrl+F10', secondKey: 'F4' },
  back: { label: 'Step Back', key: 'F8' },
  backOver: { label: 'Step Back Over', key: 'CmdOrCtrl+F8', secondKey: 'F7' },
  backOut: { label: 'Step Back Out', key: 'Shift+F8' },
  reverse: { label: 'Reverse Continue', key: 'CmdOrCtrl+Shift+F8' },
  goToStep: { label: 'Go to Step…', key: 'CmdOrCtrl+G' },
  wrongOutput: { label: 'Go to Wrong Output' },
  lastOutput: { label: 'Go to Last Output', key: 'CmdOrCtrl+Alt+O' },
  bookmark: { label: 'Toggle Bookmark', key: 'CmdOrCtrl+B' },
  breakpoint: { label: 'Toggle Breakpoint', key: 'F9' },
  siteBreakpoint: { label: 'Toggle Inline Breakpoint', key: 'Shift+F9' },
  editBreakpoint: {
    label: 'Edit Breakpoint…',
    key: 'CmdOrCtrl+F9',
    secondKey: 'CmdOrCtrl+Shift+F9',
  },
  endInput: { label: 'End Input' },
  console: { label: 'Console', key: 'CmdOrCtrl+Shift+Y' },
  undoEdit: { label: 'Undo Set Value', key: 'CmdOrCtrl+Alt+Z' },

  nextTab: { label: 'Next Tab', key: 'Alt+PageDown', secondKey: 'CmdOrCtrl+PageDown' },
  previousTab: { label: 'Previous Tab', key: 'Alt+PageUp', secondKey: 'CmdOrCtrl+PageUp' },
  wrap: { label: 'Toggle Line Wrapping', key: 'Alt+Z' },
  sidebar: { label: 'Toggle Sidebar', key: 'CmdOrCtrl+Alt+B' },
  maximise: { label: 'Maximise or Restore the Pane', key: 'CmdOrCtrl+Alt+M' },
  resetLayout: { label: 'Reset the Layout' },
  theme: { label: 'Switch Light and Dark' },

  palette: { label: 'Command Palette…', key: 'CmdOrCtrl+Shift+P', secondKey: 'CmdOrCtrl+K' },
  reference: { label: 'Language Reference', key: 'Shift+F1' },
  keys: { label: 'Keyboard Shortcuts', key: 'F1' },
  lessons: { label: 'Lessons…' },
  tour: { label: 'Take the Tour' },
} as const satisfies Record<string, CommandSpec>

export type CommandId = keyof typeof COMMANDS

/** Each menu is a list of groups. */
export const MENUS: Record<'File' | 'Debug' | 'Teach' | 'View' | 'Help', CommandId[][]> = {
  File: [
    ['new', 'open', 'gallery'],
    ['save', 'saveAs', 'saveAll', 'revert'],
    ['format', 'options', 'makeProgram', 'closeTab'],
  ],
  Debug: [
    ['continue', 'pause', 'restart', 'rerun', 'stop'],
    ['into', 'over', 'out', 'runToCursor'],
    ['back', 'backOver', 'backOut', 'reverse'],
    ['goToStep', 'wrongOutput', 'lastOutput', 'bookmark'],
    ['breakpoint', 'siteBreakpoint', 'editBreakpoint'],
    ['console', 'undoEdit', 'endInput'],
  ],
  Teach: [
    ['record', 'present'],
    ['export', 'picture', 'figure', 'share'],
  ],
  View: [
    ['nextTab', 'previousTab'],
    ['sidebar', 'maximise', 'resetLayout'],
    ['wrap', 'theme'],
  ],
  Help: [
    ['palette', 'reference', 'keys'],
    ['tour', 'lessons'],
  ],
}
