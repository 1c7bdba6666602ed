import { basename } from 'pathe'
import type { DebugClient } from '../../debugger/protocol/requests'
import type { Lesson, Note, Unplaced } from '../../debugger/lesson/lesson'
import type { Trace } from '../../debugger/trace/format'
import { reviveHighlighting, type RecordedRules } from '../../debugger/trace/highlighting'
import { Player } from '../../debugger/trace/player'
import { recordedOf } from '../../debugger/lesson/answer-key'
import { printPage } from '../page-services'
import { Answers, fingerprint } from './answers.svelte'
import { DebugModel, type LanguageLook } from './debug-model.svelte'
import { Marks } from './marks.svelte'
import type { Storage } from './storage'
import { Tour } from './tour.svelte'

/** What the app, or an exported page, does for a student. */
export interface StudentHome {
  storage: Storage
  save(name: string, bytes: Uint8Array): unknown
  /** Whether what is stored will go when the page is closed. */
  isFleeting?(): boolean
}

/** A trace that is open, with its notes and the tour that they make. */
export class Recording {
  title = $state('')
  notes = $state.raw<Note[]>([])
  unplaced = $state.raw<Unplaced[]>([])
  /** Until the next printing is over, it is of the answers and not of the handout. */
  printsKey = $state(false)
  readonly tour: Tour
  readonly player: Player
  readonly debug: DebugModel
  readonly marks = new Marks()
  readonly language: LanguageLook
  readonly main: { path: string; text: string }

  constructor(
    private readonly opened: Trace,
    { language, generated }: RecordedRules,
    readonly home: StudentHome,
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
      layout: header.language.layout,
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
    const id = fingerprint(lesson.title, this.main.text, header.from, header.to)
    this.tour = new Tour(
      {
        notes: () => this.notes,
        debug: this.debug,
        recorded: recordedOf(opened),
        spellings: language.spellings,
      },
      new Answers(id, home.storage),
    )
    this.player.nextHalt = (step) => this.tour.openAfter(step)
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

  textOf(source: number): string {
    return this.opened.header.sources[source]?.text ?? ''
  }

  /** A note with nothing in it is removed. */
  setNote(note: Note): void {
    const others = this.notes.filter(({ step }) => step !== note.step)
    const isEmpty = note.text === '' && !note.title && !note.predict && !note.ask
    this.notes = isEmpty ? others : [...others, note].sort((a, b) => a.step - b.step)
    this.tour.written.add(note.step)
  }

  /**
   * Has the engine answer a question that the frames cannot, and keeps that with the note, since an
   * exported page has no engine. Gives the mistake, if there is no answer.
   */
  async workOut(asked: Note): Promise<string | undefined> {
    const { launch, recorded } = this.opened.header
    const key = this.tour.keyOf(asked)
    const wish = key && 'error' in key && key.wish
    if (!wish) return undefined
    const result = await this.engine?.request('evaluateAt', { launch, recorded, ...wish })
    if (!result || 'error' in result) return result?.error
    const note = this.notes.find((it) => it.step === asked.step && this.tour.keyOf(it) === key)
    if (note) this.setNote({ ...note, answer: result.value.text })
    return undefined
  }

  /** Rejects where the page may not print. */
  async print(what: 'handout' | 'key'): Promise<void> {
    this.printsKey = what === 'key'
    await printPage().catch((error: unknown) => {
      this.printsKey = false
      throw error
    })
  }
}
