import { Text } from '@codemirror/state'
import { expect, test } from 'vitest'
import { languageById } from '../../../engines/registry'
import { tokenizer } from '../../../engines/kit/syntax/tokenizer'
import { loadGrammar } from './grammar'

const brainfuck = languageById('brainfuck')
const LINE = '#!/opt/bf-1.2/[bf'

test('the help finds code in a #!/ line only if it is not the first', async () => {
  const text = (await loadGrammar(brainfuck)).read(Text.of([LINE, LINE]))
  expect([1, 2].map((number) => text.line(number).code.replaceAll(' ', ''))).toEqual(['', '#-.['])
})

test('only the first is coloured as a comment', () => {
  const [next, states] = [tokenizer(brainfuck.highlighting), ['start']]
  expect(next(LINE, 0, states)).toEqual({ to: LINE.length, style: 'comment' })
  expect(next(LINE, 0, states)).toEqual({ to: 1, style: 'builtin' })
})
