// Each language, paused in the middle of one of its examples.
import { pauseIn, test, type Scene } from './camera'

const SCENES: Record<string, Scene> = {
  abcr: { shelf: 'ABCR', title: 'Fibonacci', step: 90 },
  amethyst: { shelf: 'Amethyst', title: 'Making change', step: 60 },
  awl: { shelf: 'AWL', title: 'Search tree', step: 60 },
  befunge: { shelf: 'Befunge-93', title: 'countdown', step: 200 },
  brain: { shelf: 'brain', title: 'Collatz', step: 35_715 },
  brainfuck: { shelf: 'brainfuck', title: 'Hello', step: 330 },
  hashpipe: { shelf: 'Hashpipe', title: 'Order totals', step: 24 },
  jaiva: { shelf: 'Jaiva', title: 'Factorial', step: 12 },
  monkeys: { shelf: 'Monkeys', title: 'Say HI', step: 16 },
  past: { shelf: 'My Unreliable Past', title: 'Five stars', step: 20, seed: 1 },
  pipa: { shelf: 'Pipa', title: 'Shopping list', step: 14 },
  piped: { shelf: 'piped', title: 'Build plan', step: 11 },
  pipescript: { shelf: 'Pipescript', title: 'Digit sums', step: 80 },
  pragmash: { shelf: 'pragmash', title: 'Word count', step: 40 },
  vsyc: { shelf: 'vsyc++', title: 'Hanoi', step: 31 },
  wal: { shelf: 'Wal', title: 'Euclid', step: 30 },
}

for (const [id, scene] of Object.entries(SCENES)) {
  test(id, async ({ deck, camera }) => {
    await pauseIn(deck, scene)
    await camera.take(id)
  })
}
