// A student's answers as plain text, to hand in.
import { answerText, promptOf, rightAnswer } from '../../debugger/lesson/marking'
import { formatCount } from '../../engines/core/limits'
import type { Exercise } from '../state/tour.svelte'

export const FLEETING =
  'This page may not store your answers, so save them before you leave or reload it.'

export function resultOf({ key, answer }: Exercise): string {
  if (!answer) return 'Not answered'
  if (answer.verdict === 'shown') return 'Shown'
  const { parts, verdict } = answer
  if (key.kind === 'table') return `${parts.filter(Boolean).length} of ${parts.length} cells right`
  return verdict === 'right' ? 'Right' : 'Wrong'
}

export function toneOf({ answer }: Exercise): string {
  return answer ? { right: 'good', wrong: 'bad', shown: 'info' }[answer.verdict] : 'muted'
}

export function scoreOf(exercises: Exercise[]): string {
  const right = exercises.filter(({ answer }) => answer?.verdict === 'right').length
  const open = exercises.filter(({ answer }) => !answer).length
  return `${right} of ${exercises.length} right${open > 0 ? `, ${open} not answered` : ''}`
}

/** A choice is asked by its note's own words. */
export function questionOf({ note, key }: Exercise): string {
  const ownWords =
    key.kind === 'choice' &&
    note.text
      .trim()
      .split(/\n\s*\n/)
      .at(-1)
  return ownWords ? ownWords.replace(/\s+/g, ' ') : promptOf(key).join('')
}

/** What was said, and the right answer if that differs. Nothing for a question that is still open. */
export function detailsOf({ key, answer }: Exercise): [label: string, text: string][] {
  const details: [string, string][] = []
  if (answer && answer.verdict !== 'shown') details.push(['Given', answerText(key, answer.given)])
  if (answer && answer.verdict !== 'right')
    details.push(['Answer', answerText(key, rightAnswer(key))])
  return details
}

export function summaryText(title: string, student: string, exercises: Exercise[]): string {
  const entries = exercises.map((exercise, index) => [
    `${index + 1}. Step ${formatCount(exercise.note.step)}: ${questionOf(exercise)}`,
    `   ${resultOf(exercise)}`,
    ...detailsOf(exercise).map(
      ([label, text]) =>
        `   ${label}: ${text.replaceAll('\n', `\n${' '.repeat(label.length + 5)}`)}`,
    ),
  ])
  const head = [title, `Name: ${student}`.trim(), `Score: ${scoreOf(exercises)}`]
  return `${[head, ...entries].map((lines) => lines.join('\n')).join('\n\n')}\n`
}
