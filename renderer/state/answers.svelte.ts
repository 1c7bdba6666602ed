import { checksum } from '../../debugger/protocol/encoding'
import type { Given } from '../../debugger/lesson/marking'
import { AnswersSchema, type StoredAnswers } from './formats'
import type { Storage } from './storage'

/** A short name for whatever these say. */
export function fingerprint(...parts: unknown[]): string {
  return checksum(new TextEncoder().encode(JSON.stringify(parts))).toString(36)
}

/** What a student has said in one lesson, by each question's fingerprint. */
export class Answers {
  private record: StoredAnswers
  private readonly key: string

  constructor(
    lessonId: string,
    private readonly storage: Storage,
  ) {
    this.key = `answers:${lessonId}`
    this.record = $state.raw(storage.read(this.key, AnswersSchema) ?? { student: '', answers: [] })
  }

  get student(): string {
    return this.record.student
  }

  set student(student: string) {
    this.change({ student })
  }

  get(id: string): Given | undefined {
    return this.record.answers.find(({ question }) => question === id)?.given
  }

  add(question: string, given: Given): void {
    this.change({ answers: [...this.record.answers, { question, given }] })
  }

  clear(): void {
    this.change({ answers: [] })
  }

  private change(changes: Partial<StoredAnswers>): void {
    this.record = { ...this.record, ...changes }
    const { student, answers } = this.record
    this.storage.write(this.key, student || answers.length > 0 ? this.record : undefined)
  }
}
