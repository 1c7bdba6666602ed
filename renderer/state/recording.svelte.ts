import { basename } from 'pathe'
import { SvelteMap } from 'svelte/reactivity'
import { orMistake } from '../../debugger/inspect/expression/template'
import type { DebugClient } from '../../debugger/protocol/requests'
import type { Lesson, Note, Unplaced } from '../../debugger/lesson/lesson'
import type { Trace } from '../../debugger/trace/format'
import { reviveHighlighting, type RecordedRules } from '../../debugger/trace/highlighting'
import { Player } from '../../debugger/trace/player'
import { DebugModel, type LanguageLook } from './debug-model.svelte'
import { Marks } from './marks.svelte'

/** A trace that is open, with its notes and the tour that they make. */
export class Recording {
  title = $state('')
  notes = $state.raw<Note[]>([])
  unplaced = $state.raw<Unplaced[]>([])
  /** What the student has said to each prediction, by its step; '' if they gave up. */
  readonly answers = new SvelteMap<number, string>()
  readonly player: Player
  readonly debug: DebugModel
  readonly marks = new Marks()
  readonly language: LanguageLook
  readonly main: { path: string; text: string }

  constructor(
    private readonly opened: Trace,
    { language, generated }: RecordedRules,
    /** A debugger that can run the program again. */
    private readonly engine?: DebugClient,
  ) {
    const { header, lesson } = opened
    const { launch, recorded } = header
    const { name, highlighting, strides } = language
    this.title = lesson.title
    this.notes = lesson.notes
    this.unplaced = lesson.unplaced ?? []
    this.marks.tapeLook = lesson
    this.main = header.sources[0] ?? header.launch
    this.language = {
      name,
      highlighting: reviveHighlighting(highlighting),
      strides: header.stride === 'fine' ? strides : undefined,
    }
    this.player = new Player(
      opened,
      engine && ((wish) => engine.request('evaluateAt', { launch, recorded, ...wish })),
    )
    this.debug = new DebugModel(this.player, false, this.player.frames.hasData)
    this.debug.info = {
      pauses: 0,
      generated: generated && {
        ...generated,
        highlighting: reviveHighlighting(generated.highlighting),
      },
    }
    this.debug.connect()
  }

  get heading(): string {
    return this.title || basename(this.main.path)
  }

  get intro(): string | undefined {
    return this.opened.lesson.intro
  }

  get lesson(): Lesson {
    const { title, notes } = this
    const unplaced = this.unplaced.length > 0 ? this.unplaced : undefined
    return { ...this.opened.lesson, title, notes, unplaced, ...this.marks.tapeLook }
  }

  get trace(): Trace {
    return { ...this.opened, lesson: this.lesson }
  }

  /** The note on this step; or the prediction whose outcome this step shows. */
  get note(): Note | undefined {
    const { step } = this.debug
    const latest = this.notes.findLast((note) => note.step <= step)
    if (!latest || latest.step === step) return latest
    const outcome =
      this.answers.has(latest.step) && latest.predict ? this.outcome(latest) : undefined
    return outcome && 'step' in outcome && outcome.step === step ? latest : undefined
  }

  get previous(): Note | undefined {
    const step = this.note?.step ?? this.debug.step
    return this.notes.findLast((note) => note.step < step)
  }

  get next(): Note | undefined {
    return this.notes.find(({ step }) => step > this.debug.step)
  }

  /** Whether a prediction is waiting for its answer. */
  get isAsking(): boolean {
    const { note } = this
    return Boolean(note?.predict && !this.answers.has(note.step) && 'step' in this.outcome(note))
  }

  visit(note: Note | undefined): void {
    if (note) void this.debug.seek(note.step)
  }

  /** A note with nothing in it is removed. */
  setNote(note: Note): void {
    const others = this.notes.filter(({ step }) => step !== note.step)
    const isEmpty = note.text === '' && !note.title && !note.predict
    this.notes = isEmpty ? others : [...others, note].sort((a, b) => a.step - b.step)
  }

  /** What a prediction's expression is once the note's step is over. */
  outcome({
    step,
    predict = '',
    answer,
  }: Note): { step: number; text: string } | { error: string } {
    const { frames } = this.player
    const index = this.player.indexAfter(frames.indexOf(step))
    const after = frames.placeAt(index).step
    return orMistake<{ step: number; text: string } | { error: string }>(
      () => ({ step: after, text: frames.evaluate(index, predict).text }),
      (error) => (answer === undefined ? { error } : { step: after, text: answer }),
    )
  }

  /**
   * Has the engine answer a prediction that the frames cannot, and keeps that with the note, since an
   * exported page has no engine. Gives the mistake, if there is no answer.
   */
  async workOut({ step, predict: expression = '' }: Note): Promise<string | undefined> {
    const { launch, recorded } = this.opened.header
    const wish = { launch, recorded, expression, step: this.frameAfter(step).step }
    const result = await this.engine?.request('evaluateAt', wish)
    if (!result || 'error' in result) return result?.error
    const note = this.notes.find((it) => it.step === step && it.predict === expression)
    if (note) this.setNote({ ...note, answer: result.value.text })
    return undefined
  }

  private frameAfter(step: number): { step: number } {
    const { frames } = this.player
    return frames.placeAt(this.player.indexAfter(frames.indexOf(step)))
  }
}

/** Spaces, and the quotes around a string, are not what a student is being asked about. */
export function isSameAnswer(given: string, actual: string): boolean {
  const bare = (text: string): string => text.replace(/\s+/g, '').replace(/^(["'])(.*)\1$/, '$2')
  const [a, b] = [bare(given), bare(actual)]
  return a === b || (a !== '' && b !== '' && Number(a) === Number(b))
}
