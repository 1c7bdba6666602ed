// Answers, once and for all, the questions that need an engine. An exported page has none.
import type { WatchResult } from '../protocol/picture'
import type { Params } from '../protocol/requests'
import type { Trace } from '../trace/format'
import { answerKeyOf, recordedOf } from './answer-key'
import type { Note } from './lesson'

/** Gives the notes with their answers, and why each question that has none has none. */
export async function workOut(
  trace: Trace,
  evaluateAt: (wish: Params<'evaluateAt'>) => Promise<WatchResult | undefined>,
): Promise<{ notes: Note[]; mistakes: Map<Note, string> }> {
  const { launch, recorded } = trace.header
  const run = recordedOf(trace)
  const notes: Note[] = []
  const mistakes = new Map<Note, string>()
  for (const note of trace.lesson.notes) {
    const key = answerKeyOf(run, note)
    const open = key && 'error' in key ? key : undefined
    const result = (open?.wish && (await evaluateAt({ launch, recorded, ...open.wish }))) ?? open
    notes.push(result && 'value' in result ? { ...note, answer: result.value.text } : note)
    if (result && 'error' in result) mistakes.set(note, result.error)
  }
  return { notes, mistakes }
}
