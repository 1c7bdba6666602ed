// The short ways of hot code must agree with the full ones, and what is used again must be as new.
import { expect, test } from 'vitest'
import { checkRestoringText } from '../../../tests/helpers/laws'
import { runText } from '../../../tests/helpers/runs'
import { events } from '../../core/events'

const output = async (text) => (await runText('amethyst', text)).stdout

/** A run with a listener takes no short way. */
async function heardOutput(text) {
  const ignore = () => {}
  const listener = new Proxy({}, { get: () => ignore })
  const values = Object.getOwnPropertyDescriptor(events, 'values')
  Object.defineProperty(events, 'values', { get: () => listener, set: ignore })
  try {
    return await output(text)
  } finally {
    Object.defineProperty(events, 'values', values)
  }
}

const VALUES = `[0, 1, -1, 2, -7, 31, 32, 2 ** 31, 2 ** 53 - 1, 1 - 2 ** 53, 2 ** 53, 0.0, -0.0, 2.0,
  float("nan"), true, false, nil, "", "a", "ab", [5, 6], {1: 2, "a": nil}]`

test.each(
  '+ - * / // % & | ^ >> < <= > >= == != is in'.split(' ').concat('is not', 'not in', '[]'),
)('the usual cases of %s agree with its whole meaning', async (operator) => {
  const expression = operator === '[]' ? 'a[b]' : `a ${operator} b`
  const text = `values = ${VALUES}
      for a in values do for b in values
        # Such a repetition would be huge.
        continue if "${operator}" == "*" and any([type(it) in [string, array] for it in [a, b]])
        try; x = ${expression}; print(repr(x)) if catch; print("error") end
      end end`
  const quick = await output(text)
  expect(quick.split('\n').length).toBeGreaterThan(300)
  expect(quick).toBe(await heardOutput(text))
})

test.each([
  'a - (b - (a - (b - (a - 1))))',
  'a * b - (a + 1) * (b - (a + b) * 2)',
  '[a, b][0] + xs[xs[0] - 1] * len(xs)',
  '1 + (a < b and a - b * (a + 1)) * (a > b or xs[-1] - (a + b))',
  'not a < b or not (a > b and b) is nil',
])('the shortcut of %s agrees with its code', async (expression) => {
  const text = `xs = [2, 9]; for a in range(4) do for b in range(4); x = ${expression}; print(x) end end`
  const quick = await output(text)
  expect(quick.split('\n')).toHaveLength(17)
  expect(quick).toBe(await heardOutput(text))
})

test.each([
  [
    'a variable of an earlier pass',
    'for i in range(3); x = i if i == 0; try; print(x) if catch; print("none") end end',
    '0 none none',
  ],
  [
    'a variable of an earlier call',
    'def f(n, a = 1, b = 2, c = 3); x = n if n; try; return x if catch; return "none" end end; print(f(7), f(0))',
    '7 none',
  ],
  [
    'a type of an earlier call',
    'def f(n); float x if n; x = 1; return x end; print(f(1), f(0))',
    '1.0 1',
  ],
  [
    'a pass that eval captures',
    'fs = []; for i in range(4); fs.append(eval("[]=>{i}")) if i > 0 end; for f in fs do print(f()) end',
    '1 2 3',
  ],
  [
    'a call that eval captures',
    'def f(n); return n and eval("[]=>{n}") end; f(0); a = f(1); b = f(2); f(0); print(a(), b())',
    '1 2',
  ],
  [
    'a method that is hidden or replaced',
    'class A; def m; return 1 end end; class B(A); end; b = B(); for i in range(4); print(b.m()); A.m = []=>{2} if i == 0; B.m = []=>{3} if i == 1; b.m = []=>{4} if i == 2 end',
    '1 2 3 4',
  ],
  [
    'a new meaning of len',
    'def f(); n = len("ab"); return n end; print(f()); len = [x]=>{7}; print(f())',
    '2 7',
  ],
])('nothing goes stale: %s', async (_, text, expected) => {
  expect((await output(text)).trim().replaceAll('\n', ' ')).toBe(expected)
  await checkRestoringText('amethyst', text)
})
