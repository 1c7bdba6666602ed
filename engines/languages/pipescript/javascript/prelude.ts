// The helpers at the top of a compiled program. Most are the interpreter's own values.ts and
// builtins.ts, less their types: prelude.test.ts writes them to runtime.generated.txt (`vitest -u`)
// and fails while that is out of date. SURROUNDINGS stands in for the kit, the host and the machine.
import { LIMITS } from '../../../core/limits'
import runtime from './runtime.generated.txt?raw'

const SURROUNDINGS = `class ProgramError extends Error {}

class LimitError extends Error {}

class Exit {}

function checkLength(size) {
  if (size > ${LIMITS.stringLength}) throw new LimitError("value size limit: a string is too long");
}

function checkItems(size) {
  if (size > ${LIMITS.items}) throw new LimitError("value size limit: a collection is too large");
}

function isText(value) {
  return typeof value === "string";
}

function unroped(value) {
  return value;
}

function appended(left, right) {
  checkLength(left.length + right.length);
  return left + right;
}

function compacted(array) {
  return array.slots;
}

function insertSlot(array, index, item) {
  array.slots.splice(index, 0, item);
}

function removeSlot(array, index) {
  return array.slots.splice(index, 1)[0];
}

const globals = Object.create(null);

/** A call's variables. Reading one that is not among them finds the global. */
function scope(parameters) {
  return Object.setPrototypeOf(parameters, globals);
}

function set(variables, target, ...path) {
  if (typeof target !== "string") store(target, path);
  else (Object.hasOwn(variables, target) ? variables : globals)[target] = path[0];
  return null;
}

const heap = new Heap();

function* each(value) {
  for (const cursor = new Cursor(value); cursor.hasNext(); ) yield cursor.take();
}

function log(...values) {
  process.stdout.write(lineOf(values));
  return null;
}

function random() {
  return Math.random();
}

function exit() {
  throw new Exit();
}

function fail(message) {
  throw new ProgramError(message);
}

function call(name, ...values) {
  return functionNamed(functions, name)(...values);
}

/** A program catches its own errors, but neither a limit nor the end of the run. */
function messageOf(error) {
  if (error instanceof ProgramError) return error.message;
  throw error;
}

/** A function calls another by yielding it, so recursion is not bound by JavaScript's stack. */
function run(program) {
  const calls = [program];
  let [resume, value] = ["next", undefined];
  while (calls.length > 0) {
    try {
      const step = calls.at(-1)[resume](value);
      [resume, value] = ["next", step.value];
      if (step.done) calls.pop();
      else if (calls.length <= ${LIMITS.callDepth}) calls.push(value);
      else [resume, value] = ["throw", new ProgramError("call depth limit: too many calls are open")];
    } catch (error) {
      [resume, value] = ["throw", error];
      calls.pop();
    }
  }
  if (resume === "next" || value instanceof Exit) return;
  console.error(value.message);
  process.exitCode = 1;
}`

const HEADER =
  '// Compiled from Pipescript by Tapedeck. The program follows its helpers.\n"use strict";'

interface Helper {
  text: string
  /** The words in its code, among them the helpers that it needs. */
  words: Set<string>
}

/** Leaves out the names of properties. */
function wordsIn(code: string): Set<string> {
  return new Set(code.match(/(?<![\w$]|[^.]\.)[a-z]\w*/gi))
}

export class Prelude {
  private readonly helpers = new Map<string, Helper>()

  constructor() {
    for (const text of `${runtime}\n${SURROUNDINGS}`.split('\n\n')) {
      const code = text.replace(/^\/\*\*.*\*\/\n/, '')
      const [, name] = code.split(/\W+/, 2)
      this.helpers.set(name, { text, words: wordsIn(code) })
    }
  }

  /** What a function of the program must not be called, beside the reserved words. */
  get names(): string[] {
    const words = [...this.helpers.values()].flatMap(({ words }) => [...words])
    return [
      ...this.helpers.keys(),
      ...words.filter((it) => /^[A-Z]/.test(it)),
      'process',
      'console',
    ]
  }

  /** The helpers that `program` needs, and no others. */
  textFor(program: string): string {
    const needed = wordsIn(program)
    for (const word of needed) this.helpers.get(word)?.words.forEach((it) => needed.add(it))
    const texts = [...this.helpers].flatMap(([name, { text }]) => (needed.has(name) ? [text] : []))
    return [HEADER, ...texts, '// The program\n\n'].join('\n\n')
  }
}
