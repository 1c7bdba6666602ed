import { Command, CommanderError, Option } from 'commander'
import { ProgramError } from '../engines/core/errors'
import { OptionError } from '../engines/options'
import { version } from '../package.json'
import type { CompileFlags } from './commands/compile'
import type { FigureFlags } from './commands/figure'
import { listLanguages } from './commands/languages'
import type { RecordFlags } from './commands/record'
import { run, type RunFlags } from './commands/run'
import type { TestFlags } from './commands/test'
import { another, languageId, seconds, wholeNumber } from './shared-flags'
import { withLanguageFlags, withSharedFlags } from './shared-flags'
import type { SharedFlags } from './shared-flags'
import { print, tell } from './standard-streams'
import type { ClassFlags } from './submissions/test-class'
import { UsageError } from './usage'

/** Each command gives the exit status. The larger ones are loaded only when called. */
async function main(): Promise<number> {
  let status = 0
  const program = new Command('tapedeck')
    .description('A step debugger for brainfuck and other small languages')
    .version(version)
    .configureOutput({
      writeOut: (text) => print('stdout', text),
      writeErr: (text) => print('stderr', text),
    })
    .enablePositionalOptions()
    .exitOverride()
    .helpCommand(true)
    .argument('[file]', 'a program, a lesson or a recording to open in the app')
    .option('--web', 'serve the web build on 127.0.0.1 in place of opening a window')
    .option('--list', 'the same as `tapedeck languages`')
    .action(async (file: string | undefined, flags: { web?: boolean; list?: boolean }) => {
      if (flags.list) status = listLanguages()
      else status = await (await import('./commands/open')).open(file, flags)
    })

  withSharedFlags(program.command('run <file> [args...]'))
    .description('run a program, or with - standard input; its own arguments go after --')
    .option('-D, --debug', 'writes a line to standard error after each step')
    .addOption(choice('--debug-format <format>', 'the form of those lines', 'csv', 'text', 'json'))
    .addOption(choice('-O, --optimize <level>', 'at 1, small steps share a line', '0', '1'))
    .option('--delay <ms>', 'pauses after each step', wholeNumber)
    .action(async (file: string, args: string[], flags: RunFlags) => {
      status = await run(file, args, flags)
    })

  withSharedFlags(program.command('test <paths...>'))
    .description('run programs against the .out files beside them')
    .option('--untrusted', "ignores the cases' own grants, and links that leave their folders")
    .option('--program <file>', 'runs it on a folder of .in and .out files; repeatable', another)
    .option('--timeout <seconds>', 'for each run of a --program (default: 5)', seconds)
    .action(async (paths: string[], flags: TestFlags & ClassFlags) => {
      if (flags.program) {
        status = await (await import('./submissions/test-class')).testClass(paths, flags)
      } else if (flags.timeout) throw new UsageError('--timeout needs --program')
      else status = await (await import('./commands/test')).test(paths, flags)
    })

  // The process that `test --program` starts for each run.
  program.command('attempt', { hidden: true }).action(async () => {
    await (await import('./submissions/attempt')).serveAttempt()
  })

  withSharedFlags(program.command('compile <file>'))
    .description('translate a program, or show its tokens or syntax tree')
    .option('-o, --output <file>', 'in place of standard output; a source map goes beside it')
    .addOption(choice('--emit <stage>', 'stops after that stage', 'tokens', 'ast'))
    .action(async (file: string, flags: CompileFlags) => {
      status = await (await import('./commands/compile')).compile(file, flags)
    })

  withLanguageFlags(program.command('format <file>'))
    .description('print a program indented by loop; only white space changes')
    .action(async (file: string, flags: SharedFlags) => {
      status = await (await import('./commands/format')).format(file, flags)
    })

  const OUTPUT = ['-o, --output <file>', 'ends in .tape, .html, .csv or .md'] as const
  const LIVE = ['--live', 'lets students change and run the program in a page'] as const
  withSharedFlags(program.command('record <file> [args...]'))
    .description('run a program, or build a lesson from its .md file, and write its trace')
    .requiredOption(...OUTPUT)
    .option(...LIVE)
    .option('--from <step>', 'where the recording starts', wholeNumber)
    .option('--to <step>', 'where it ends', wholeNumber)
    .addOption(choice('--stride <size>', 'which steps to keep', 'coarse', 'fine'))
    .action(async (file: string, args: string[], flags: RecordFlags) => {
      status = await (await import('./commands/record')).record(file, args, flags)
    })

  program
    .command('export <trace>')
    .description('turn a .tape file into a page, a table or a figure')
    .requiredOption(OUTPUT[0], `${OUTPUT[1]}, or in .svg for a figure`)
    .option(...LIVE)
    .option('--notes', 'writes the lesson as text, to a .md file')
    .option('--step <step>', 'the step that a figure shows', wholeNumber)
    .option('--from <step>', 'where an animated figure starts', wholeNumber)
    .option('--to <step>', 'where it ends; before --from, it plays backwards', wholeNumber)
    .option('--every <n>', 'shows one step in so many', wholeNumber)
    .option('--delay <ms>', 'how long each shows', wholeNumber)
    .addOption(choice('--theme <theme>', "a figure's colours", 'auto', 'light', 'dark'))
    .action(async (file: string, flags: FigureFlags) => {
      status = await (await import('./commands/record')).exportFile(file, flags)
    })

  withSharedFlags(program.command('repl'))
    .description('start an interactive prompt')
    .argument('<lang>', 'a language id', languageId)
    .argument('[args...]')
    .action(async (id: string, args: string[], flags: SharedFlags) => {
      status = await (await import('./commands/repl')).repl(id, args, flags)
    })

  program
    .command('dap')
    .description('speak the Debug Adapter Protocol on standard input and output')
    .action(async () => {
      status = await (await import('./commands/dap')).dap()
    })

  program
    .command('languages')
    .description('list the languages with their extensions and options')
    .option('--list', 'the same')
    .action(() => {
      status = listLanguages()
    })

  await program.parseAsync()
  return status
}

function choice(flags: string, description: string, ...choices: string[]): Option {
  return new Option(flags, description).choices(choices)
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
  const message = error instanceof Error ? error.message : String(error)
  if (error instanceof ProgramError) print('stderr', `${message}\n`)
  else tell(message)
  return error instanceof UsageError || error instanceof OptionError ? 2 : 1
}

// An open standard input must not keep the process alive.
void main()
  .catch(report)
  .then((status) => process.exit(status))
