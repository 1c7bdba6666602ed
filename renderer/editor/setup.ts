import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands'
import { bracketMatching, indentUnit } from '@codemirror/language'
import { searchKeymap } from '@codemirror/search'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars, hoverTooltip, keymap } from '@codemirror/view'
import { placeholder } from '@codemirror/view'
import type { Result } from '../../debugger/protocol/requests'
import { caretInSight } from './caret'
import { counterpartLayer, currentLayer, heatLayer, remarkLayer } from './overlays'

export function basics(isEditable: boolean): Extension {
  return [
    // A lone CR is an ordinary character to the engines, and offsets must agree with theirs.
    EditorState.lineSeparator.of('\n'),
    EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n')),
    EditorState.readOnly.of(!isEditable),
    EditorView.contentAttributes.of({
      tabindex: '0',
      // No on-screen keyboard for text that cannot be changed.
      inputmode: isEditable ? 'text' : 'none',
    }),
    history(),
    bracketMatching(),
    indentUnit.of('    '),
    highlightSpecialChars({ addSpecialChars: /[\u00a0\u202f]/ }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    isEditable
      ? [
          keymap.of([indentWithTab]),
          caretInSight,
          placeholder('Type a program, or drop a file here'),
        ]
      : [],
    [currentLayer, counterpartLayer, heatLayer, remarkLayer].map((layer) => layer.extension),
  ]
}

export function valueHover(lookUp: (offset: number) => Promise<Result<'hover'>>): Extension {
  return hoverTooltip(async (_, offset) => {
    const found = await lookUp(offset)
    if (!found) return null
    const { name, text, type, note, doc } = found.value
    const part = (tag: string, textContent: string): HTMLElement =>
      Object.assign(document.createElement(tag), { textContent })
    const dom = Object.assign(document.createElement('div'), { className: 'cm-value' })
    dom.append(part('code', `${name} = ${text}`), part('small', note ? `${type}, ${note}` : type))
    if (doc) dom.append(part('p', doc))
    return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) }
  })
}
