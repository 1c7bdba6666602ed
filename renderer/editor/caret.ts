import type { Extension } from '@codemirror/state'
import { EditorView, ViewPlugin } from '@codemirror/view'

/** Typing may bring up a banner, which takes its room from the editor and must not hide the caret. */
export const caretInSight: Extension = ViewPlugin.fromClass(
  class {
    /** The last thing that the user did was to change the text. */
    isTyping = false
    private readonly observer: ResizeObserver

    constructor(view: EditorView) {
      this.observer = new ResizeObserver(() => {
        if (!this.isTyping || !view.hasFocus) return
        view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) })
      })
      this.observer.observe(view.scrollDOM)
    }

    update({ docChanged }: { docChanged: boolean }): void {
      this.isTyping ||= docChanged
    }

    destroy(): void {
      this.observer.disconnect()
    }
  },
  {
    // Observers hear of a key before it does its work. It may start a run, which the view then follows.
    eventObservers: {
      keydown() {
        this.isTyping = false
      },
      wheel() {
        this.isTyping = false
      },
    },
  },
)
