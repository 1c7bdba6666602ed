import { SvelteSet } from 'svelte/reactivity'
import { answerKeyOf, type AnswerKey } from '../../debugger/lesson/answer-key'
import type { Recorded, Unanswerable } from '../../debugger/lesson/answer-key'
import type { Note } from '../../debugger/lesson/lesson'
import { mark, rightAnswer, type Given, type Marking } from '../../debugger/lesson/marking'
import type { Spellings } from '../../debugger/lesson/same-value'
import { fingerprint, type Answers } from './answers.svelte'
import type { DebugModel } from './debug-model.svelte'

/** A question that has a right answer, with the student's once it is given. */
export interface Exercise {
  id: string
  note: Note
  key: AnswerKey
  answer?: Marking & { given: Given }
}

type FoundKey = AnswerKey | Unanswerable | undefined

interface Setting {
  notes(): Note[]
  debug: DebugModel
  recorded: Recorded
  spellings?: Spellings
}

/** The way through a recording's notes, and the questions on it. */
export class Tour {
  /** The line that the student has chosen, while a question asks for one. */
  pickedLine = $state<number>()
  /** The steps whose notes were written since it was opened. They do not hold up their author. */
  readonly written = new SvelteSet<number>()
  /** The step of the note that was just answered. Its verdict stays, even on another note's step. */
  private held = $state<number>()
  /** By step. Finding one may take a pass over the recording, and a note changes at each key press. */
  private readonly keys: Partial<Record<number, { asked: string; id: string; key: FoundKey }>> = {}

  constructor(
    private readonly setting: Setting,
    readonly answers: Answers,
  ) {
    let last: number | undefined
    setting.debug.client.onState(({ picture }) => {
      if (picture?.step === last) return
      last = picture?.step
      this.pickedLine = undefined
      if (this.held !== undefined && this.shownAt(this.noteAt(this.held)) !== last) {
        this.held = undefined
      }
    })
  }

  /** The note on this step, or the question whose answer this step shows. */
  get note(): Note | undefined {
    if (this.held !== undefined) return this.noteAt(this.held)
    const { step } = this.setting.debug
    const latest = this.setting.notes().findLast((note) => note.step <= step)
    const isShown = latest?.step === step || this.shownAt(latest) === step
    return isShown ? latest : undefined
  }

  get previous(): Note | undefined {
    return this.setting.notes().findLast(({ step }) => step < this.step)
  }

  get next(): Note | undefined {
    return this.setting.notes().find(({ step }) => step > this.step)
  }

  get exercises(): Exercise[] {
    return this.setting.notes().flatMap((note) => this.exerciseOf(note) ?? [])
  }

  /** Whether a question is waiting for its answer. */
  get isAsking(): boolean {
    const { note } = this
    return note !== undefined && this.isOpen(note)
  }

  get hasQuestionAhead(): boolean {
    return this.openAfter(this.setting.debug.step - 1) !== undefined
  }

  /** The source in which a click on a line answers the question. */
  get picksIn(): number | undefined {
    const { key, answer } = (this.note && this.exerciseOf(this.note)) ?? {}
    return key?.kind === 'line' && !answer ? key.source : undefined
  }

  /** The first later step whose question has no answer yet. */
  openAfter(step: number): number | undefined {
    return this.setting.notes().find((note) => note.step > step && this.isOpen(note))?.step
  }

  keyOf(note: Note): FoundKey {
    return this.entryOf(note).key
  }

  exerciseOf(note: Note): Exercise | undefined {
    const { id, key } = this.entryOf(note)
    if (!key || 'error' in key) return undefined
    const given = this.answers.get(id)
    return {
      id,
      note,
      key,
      answer: given && { given, ...mark(key, given, this.setting.spellings) },
    }
  }

  visit(note: Note | undefined): void {
    if (!note) return
    this.held = undefined
    void this.setting.debug.seek(note.step)
  }

  /** Goes on to the step that shows the answer, unless a note lies on the way. */
  answer({ id, note, key }: Exercise, given: Given): void {
    this.answers.add(id, given)
    if (!('step' in key) || (this.next && this.next.step < key.step)) return
    this.held = note.step
    void this.setting.debug.seek(key.step)
  }

  startAgain(): void {
    this.answers.clear()
    this.visit(this.setting.notes()[0])
  }

  private get step(): number {
    return this.note?.step ?? this.setting.debug.step
  }

  private isOpen(note: Note): boolean {
    const exercise = this.written.has(note.step) ? undefined : this.exerciseOf(note)
    return exercise !== undefined && !exercise.answer
  }

  private noteAt(step: number): Note | undefined {
    return this.setting.notes().find((note) => note.step === step)
  }

  /** The step that shows the answer to a question, once that has been answered. */
  private shownAt(note: Note | undefined): number | undefined {
    const { key, answer } = (note && this.exerciseOf(note)) ?? {}
    return answer && key && 'step' in key ? key.step : undefined
  }

  private entryOf(note: Note): { id: string; key: FoundKey } {
    const asked = JSON.stringify([note.predict, note.answer, note.ask])
    const known = this.keys[note.step]
    if (known?.asked === asked) return known
    const key = answerKeyOf(this.setting.recorded, note)
    const id = key && !('error' in key) ? idOf(note.step, key) : ''
    this.keys[note.step] = { asked, id, key }
    return { id, key }
  }
}

/** An answer is kept for as long as this stays the same; see docs/formats.md. */
function idOf(step: number, key: AnswerKey): string {
  const about =
    key.kind === 'choice'
      ? key.choices.map(({ text }) => text)
      : key.kind === 'table'
        ? key.columns
        : 'subject' in key
          ? [key.subject]
          : []
  return fingerprint(step, key.kind, about, rightAnswer(key))
}
