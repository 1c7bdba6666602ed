import { add, divide, modulo, multiply, power, subtract, type Numeric } from '../numbers'
import { numberOf, same, truth, type Text } from '../values'
import { ANY, command, type Command, type Commands } from './command'

export const operators: Commands = {
  '+ add': command(ANY, total),
  '* mul': command(ANY, (args) => args.reduce<Numeric>((x, y) => multiply(x, numberOf(y)), 1)),
  '- sub': binary(subtract),
  '/ div': binary(divide),
  '% mod': binary(modulo),
  '** pow': binary(power),
  '< lt': binary((x, y) => truth(x < y)),
  '> gt': binary((x, y) => truth(x > y)),
  '<= le': binary((x, y) => truth(x <= y)),
  '>= ge': binary((x, y) => truth(x >= y)),
  '= eq': command(ANY, (args) => truth(args.every((arg) => same(arg, args[0])))),
  '&& and': command(ANY, (args) => truth(!args.includes(''))),
  '|| or': command(ANY, (args) => args.find((arg) => arg !== '') ?? ''),
}

export function total(values: readonly Text[]): Numeric {
  let sum: Numeric = 0
  for (const value of values) sum = add(sum, numberOf(value))
  return sum
}

function binary(apply: (x: Numeric, y: Numeric) => Text): Command {
  return command(2, (args) => apply(numberOf(args[0]), numberOf(args[1])))
}
