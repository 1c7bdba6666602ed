/** What is wrong with a lesson, and at which line of its file. */
export interface Problem {
  line: number
  message: string
}

/** A lesson cannot be read or run at all. */
export class LessonError extends Error implements Problem {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message)
  }
}

/** A stranger's text, fit to stand in a one-line message. */
export function quoted(text: string): string {
  const line = text.replace(/\s+/g, ' ').replace(/[\p{Cc}\p{Cf}]/gu, '�')
  return `\`${line.length > 60 ? `${line.slice(0, 59)}…` : line}\``
}
