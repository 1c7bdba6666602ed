import { Source, type Span } from './source'

/** A fault in the user's program. Anything else that is thrown is a fault of ours. */
export class ProgramError extends Error {
  /** The debugger marks this in place of `span`, where a language's rules have the message name an outer place. */
  declare innerSpan?: Span

  constructor(
    message: string,
    /** A built-in may leave it out: the statement or step that is running supplies it. */
    public span?: Span,
  ) {
    super(message)
  }

  /** Gives the error this place, unless it has a nearer one. */
  at(span: Span | undefined): this {
    this.span ??= span
    return this
  }
}

/** The text ended inside a construct, so a prompt should ask for more. */
export class UnfinishedError extends ProgramError {}

/** A value cannot be set this far into a coarse step, but can between two of them. */
export class MidStepError extends ProgramError {}

/** One of `LIMITS` was passed. It ends the run: no program can catch it. */
export class LimitError extends ProgramError {}

/** A limit on time or memory, which another try of the same step might not meet. */
export class ResourceError extends LimitError {}

export type FailureCode = 'refused' | 'missing' | 'exists' | 'failed'

/** A request failed. A refusal must stay an error even where a built-in would answer "false". */
export class HostError extends ProgramError {
  constructor(
    readonly code: FailureCode,
    message: string,
  ) {
    super(message)
  }
}

/** A fault of ours: an engine keeps state where a snapshot cannot reach it. */
export class HiddenStateError extends Error {}

/** Thrown by a built-in that ends the program at once, from any depth. */
export class Exit {
  constructor(readonly status: number) {}
}

export function isCatchable(error: unknown): error is ProgramError {
  return error instanceof ProgramError && !(error instanceof LimitError)
}

/** For rethrowing: gives a program's error this place unless it has one, and leaves others alone. */
export function placed(error: unknown, span: Span | undefined): unknown {
  return error instanceof ProgramError ? error.at(span) : error
}

/** `Repl.isUnfinished`, given the language's parser. */
export function endsUnfinished(text: string, parse: (source: Source) => unknown): boolean {
  try {
    parse(new Source('<entry>', text, 'code'))
    return false
  } catch (error) {
    if (error instanceof ProgramError) return error instanceof UnfinishedError
    throw error
  }
}
