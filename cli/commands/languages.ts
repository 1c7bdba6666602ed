import { describeChoices } from '../../engines/kit/options'
import { languages } from '../../engines/registry'
import { send } from '../standard-streams'

export async function listLanguages(): Promise<number> {
  const idWidth = Math.max(...languages.map(({ id }) => id.length))
  const nameWidth = Math.max(...languages.map(({ name }) => name.length))
  const lines = languages.flatMap(({ id, name, extensions, options }) => [
    `${id.padEnd(idWidth)}  ${name.padEnd(nameWidth)}  ${extensions.join(' ')}`,
    ...options.map((option) => `    --set ${option.key}=${describeChoices(option)}`),
  ])
  await send(process.stdout, lines.join('\n') + '\n')
  return 0
}
