import { history, undo } from '@codemirror/commands'
import { EditorState } from '@codemirror/state'
import { expect, test } from 'vitest'
import { breakpointGutter, breakpointPlaces, showBreakpoints } from './breakpoints'

const TEXT = 'a\nb\nc\nd\n'
const linesOf = (state) => [...breakpointPlaces(state).values()].map(({ line }) => line)

test.each([
  ['both ends change', { from: 0, to: 7, insert: 'x\ny\nb\nc\nz' }, [3, 4, 6]],
  ['their own lines change', { from: 0, to: 7, insert: 'A\nB\nC\nD' }, [2, 3, 5]],
  ['one of their lines is deleted', { from: 2, to: 4 }, [2, 2, 4]],
  ['all is deleted', { from: 0, to: 8 }, [1, 1, 1]],
])('breakpoints follow when %s, and undo returns them', (_, changes, expected) => {
  let state = EditorState.create({ doc: TEXT, extensions: [history(), breakpointGutter(() => {})] })
  const breakpoints = [2, 3, 5].map((line) => ({ id: String(line), path: '', line }))
  state = state.update({ effects: showBreakpoints(state, breakpoints) }).state
  state = state.update({ changes }).state
  expect(linesOf(state)).toEqual(expected)
  undo({ state, dispatch: (transaction) => (state = transaction.state) })
  expect(linesOf(state)).toEqual([2, 3, 5])
})
