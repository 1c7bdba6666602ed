// The app's colours (renderer/styles/tokens.css), light and dark. A figure is drawn in the light
// ones, and each is then exchanged for its partner, so no two may be alike.
const PAIRS = {
  surface: ['#fffefc', '#1e1c1a'],
  raised: ['#ffffff', '#292623'],
  sunken: ['#f6f4ef', '#181715'],
  band: ['#ece9e2', '#35312c'],
  line: ['#e2ddd3', '#322f2b'],
  lineStrong: ['#c9c2b4', '#504b44'],
  text: ['#26221c', '#ece7de'],
  soft: ['#5b5449', '#bdb5a8'],
  faint: ['#6e665a', '#a39b8e'],
  now: ['#f5a524', '#f5a524'],
  nowInk: ['#8a4b00', '#ffc25e'],
  nowWash: ['#fff3d9', '#372a13'],
  nowMark: ['#ffe2a6', '#503a12'],
  changed: ['#06695f', '#5fdcc8'],
  changedWash: ['#d9f4ee', '#133632'],
  good: ['#1c6b35', '#7fd694'],
  goodWash: ['#e0f3e3', '#19321f'],
  bad: ['#b8231d', '#ff8f85'],
  badWash: ['#fde7e4', '#411d1a'],
  info: ['#1c5bc0', '#8ab8ff'],
  infoWash: ['#e3edfd', '#1a2a45'],
  string: ['#23692a', '#9fd68c'],
  number: ['#a63c0b', '#ffab7a'],
  keyword: ['#8331b8', '#d6a5ff'],
  type: ['#0a6480', '#6ed0e8'],
} as const

export type Colour = keyof typeof PAIRS

/** With `auto`, the figure follows the reader's colour scheme. */
export type Theme = 'auto' | 'light' | 'dark'

export const DARK_PARTNERS: ReadonlyMap<string, string> = new Map(Object.values(PAIRS))

export function lightOf(colour: Colour): string {
  return PAIRS[colour][0]
}
