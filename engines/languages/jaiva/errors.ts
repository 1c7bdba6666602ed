// The errors that something other than `chaai` has to tell apart.
import { ProgramError } from '../../core/errors'
import type { Span } from '../../core/source'
import type { Argument } from './values'

export class UndefinedName extends ProgramError {
  constructor(
    readonly variable: string,
    span?: Span,
    advice = '',
  ) {
    super(`'${variable}' is not defined${advice}`, span)
  }
}

export class UnmarkedCall extends ProgramError {
  constructor(parameter: string, span: Span) {
    super(`the parameter '${parameter}' cannot be called; declare it as F~${parameter}`, span)
  }
}

export class MissingArgument extends ProgramError {
  constructor(
    message: string,
    /** A link passes on an array of its own, so this tells whether the call that failed was the link's. */
    readonly given: readonly Argument[],
  ) {
    super(message)
  }
}
