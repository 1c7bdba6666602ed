import { cover, type Source } from '../../../core/source'
import { isItem } from '../parse/ast'
import type * as ast from '../parse/ast'
import { Body, expectType } from './body'
import { checkCalls } from './call-graph'
import { Items } from './items'
import { checkIrrefutable } from './patterns'
import { asStep, checkBlock, checkStatement } from './statements'
import type { Expression, Func, Program } from './tree'

export type CheckedProgram = Program & { items: Items }

/** Finds every compile error but those of size; what it returns can be lowered. */
export function check(syntax: ast.Program, source: Source): CheckedProgram {
  const items = new Items(syntax.filter(isItem))
  const top = new Body(items, 0)
  const functions: Func[] = []
  const statements: Expression[] = []
  for (const entry of syntax) {
    if (entry.kind === 'fn') functions.push(checkFunction(items, entry))
    else if (isItem(entry)) items.type(entry.name)
    else statements.push(checkTopLevel(top, entry))
  }
  const main = items.named('main')
  const isScript = syntax.some((entry) => entry.kind === 'action')
  if (main?.kind === 'fn' && main.parameters.length === 0 && !isScript) {
    statements.push(callMain(top, main))
  }
  checkCalls(functions, top.uses)
  items.integers.settle()
  return { items, statements, end: top.step(source.span(source.text.length, source.text.length)) }
}

function checkTopLevel(top: Body, node: ast.Statement): Expression {
  const known = top.declarations.length
  const statement = checkStatement(top, node)
  for (const variable of top.declarations.slice(known)) {
    variable.globalFrom = node.span.to
    if (!variable.late) top.items.addGlobal(variable)
  }
  return statement
}

function checkFunction(items: Items, item: ast.FunctionItem): Func {
  const func = items.function(item)
  const body = new Body(items, item.span.from, func.result)
  const patterns = item.parameters.map((parameter) => parameter.pattern)
  func.parameters = checkIrrefutable(body, patterns, func.parameterTypes)
  func.body = expectType(checkBlock(body, item.body), func.result)
  func.uses = body.uses
  return func
}

function callMain(top: Body, item: ast.FunctionItem): Expression {
  const callee = top.items.function(item)
  const span = cover(item.span, item.name.span)
  return asStep(top, span, () => ({ kind: 'call', callee, args: [], type: callee.result, span }))
}
