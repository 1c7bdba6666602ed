// A breakpoint's condition, hit count and log message, parsed.
import { ProgramError } from '../../engines/core/errors'
import { parseExpression, type Expression } from '../inspect/expression/parser'
import { parseTemplate, type Template } from '../inspect/expression/template'
import type { Breakpoint } from '../protocol/requests'

export interface Rules {
  tests: Expression[]
  template?: Template
}

export function rulesOf({ condition, hitCondition, logMessage }: Partial<Breakpoint>): Rules {
  const tests = [hitCondition?.trim() && hitTest(hitCondition), condition?.trim()]
  return {
    tests: tests.flatMap((text) => (text ? [parseExpression(text)] : [])),
    template: logMessage ? parseTemplate(logMessage) : undefined,
  }
}

function hitTest(text: string): string {
  const [, operator = '==', count] = /^\s*(==?|[<>]=?|!=|%)?\s*(\d+)\s*$/.exec(text) ?? []
  if (!count) throw new ProgramError('a hit count looks like 5, >= 5 or % 5')
  return operator === '%' ? `hits % ${count} == 0` : `hits ${operator} ${count}`
}
