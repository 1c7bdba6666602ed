import { all, constant, evaluate, map, pausing, plain, type Code } from '../kit/code'
import { ProgramError } from '../kit/errors'
import type { Sites } from '../kit/sites'
import type { Span } from '../kit/source'
import type { Condition, Word } from './ast'
import { invoke, resolveCommand } from './builtins'
import { waiting, ANY, type Command } from './builtins/command'
import type { ScriptFrame } from './frame'
import { placeIn } from './lexer'
import { quickestForm, same, type Text } from './values'

export type Compiled<T = Text> = Code<ScriptFrame, T>

const COMPUTED_NAME = waiting(ANY, ([name, ...args], frame) => invoke(name, args, frame))

/** Compiles the words of one line. Ask for them in the order in which they run. */
export class LineCompiler {
  private readonly nested: Span[] = []

  constructor(
    private readonly sites: Sites,
    private readonly line: Span,
  ) {}

  word(word: Word): Compiled {
    if (word.kind === 'literal') return constant(quickestForm(word.text))
    const place = placeIn(this.line, word.span)
    if (word.kind === 'variable') return plain((frame) => frame.read(word.name, place))
    return word.words.length === 0 ? constant('') : this.nestedCommand(word.words, word.span, place)
  }

  words(words: readonly Word[]): Compiled<Text[]> {
    return all(words.map((word) => this.word(word)))
  }

  /** The command that makes up the line. */
  command(words: readonly Word[]): Compiled {
    const { command, args } = this.call(words)
    if (command.run) return map(args, command.run)
    return pausing(function* (frame) {
      return yield* command.wait(args.plain ? args.plain(frame) : yield* args.task(frame), frame)
    })
  }

  condition({ inverted, words }: Condition): Compiled<boolean> {
    if (words.length === 0) return constant(!inverted)
    const [first, ...others] = words.map((word) => this.word(word))
    if (others.length === 0) return map(first, (value) => (value !== '') !== inverted)
    return pausing(function* (frame) {
      const wanted = yield* evaluate(first, frame)
      for (const other of others) {
        if (!same(wanted, other.plain ? other.plain(frame) : yield* other.task(frame)))
          return inverted
      }
      return !inverted
    })
  }

  private call(words: readonly Word[]): { command: Command; args: Compiled<Text[]> } {
    const [name, ...rest] = words
    if (name.kind !== 'literal') return { command: COMPUTED_NAME, args: this.words(words) }
    return { command: resolveCommand(name.text, rest.length), args: this.words(rest) }
  }

  /** A fine step, taken when the arguments are ready. */
  private nestedCommand(words: readonly Word[], span: Span, place: Span): Compiled {
    const { command, args } = this.call(words)
    const { nested } = this
    const index = nested.push(span) - 1
    const site = this.sites.of(span, true)
    return pausing(function* (frame) {
      const values = args.plain ? args.plain(frame) : yield* args.task(frame)
      const lineSite = frame.site
      frame.site = site
      frame.nested = nested
      frame.finished = index
      if (frame.shell.clock.tick(site)) yield
      try {
        const result = command.run ? command.run(values, frame) : yield* command.wait(values, frame)
        frame.site = lineSite
        frame.results[frame.finished++] = result
        return result
      } catch (error) {
        throw error instanceof ProgramError ? error.at(place) : error
      }
    })
  }
}
