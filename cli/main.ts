#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander'
import { ProgramError } from '../engines/kit/errors'
import { OptionError } from '../engines/kit/options'
import { version } from '../package.json'
import type { RecordFlags } from './commands/record'
import { wholeNumber, withSharedFlags, type SharedFlags } from './shared-flags'
import { UsageError } from './usage'

/** Each command is loaded only when called, and gives the exit status. */
async function main(): Promise<number> {
  let status = 0
  const program = new Command('tapedeck')
    .description('A step debugger for brainfuck and other small languages')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .helpCommand(true)
    .argument('[file]', 'a program or a recording to open in the app')
    .option('--web', 'serve the web build on 127.0.0.1 in place of opening a window')
    .action(async (file: string | undefined, flags: { web?: boolean }) => {
      status = await (await import('./commands/open')).open(file, flags)
    })

  withSharedFlags(program.command('run <file> [args...]'))
    .description('run a program; its own arguments go after --')
    .action(async (file: string, args: string[], flags: SharedFlags) => {
      status = await (await import('./commands/run')).run(file, args, flags)
    })

  withSharedFlags(program.command('test <paths...>'))
    .description('run programs against the .out files beside them')
    .action(async (paths: string[], flags: SharedFlags) => {
      status = await (await import('./commands/test')).test(paths, flags)
    })

  const OUTPUT = ['-o, --output <file>', 'ends in .tape, .html, .csv or .md'] as const
  withSharedFlags(program.command('record <file> [args...]'))
    .description('run a program and write its trace')
    .requiredOption(...OUTPUT)
    .option('--from <step>', 'where the recording starts', wholeNumber)
    .option('--to <step>', 'where it ends', wholeNumber)
    .addOption(new Option('--stride <size>', 'which steps to keep').choices(['coarse', 'fine']))
    .action(async (file: string, args: string[], flags: RecordFlags) => {
      status = await (await import('./commands/record')).record(file, args, flags)
    })

  program
    .command('export <trace>')
    .description('turn a .tape file into a page or a table')
    .requiredOption(...OUTPUT)
    .action(async (file: string, flags: { output: string }) => {
      status = await (await import('./commands/record')).exportFile(file, flags)
    })

  program
    .command('languages')
    .description('list the languages with their extensions and options')
    .option('--list', 'the same')
    .action(async () => {
      status = await (await import('./commands/languages')).listLanguages()
    })

  await program.parseAsync()
  return status
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
  const message = error instanceof Error ? error.message : String(error)
  process.stderr.write(error instanceof ProgramError ? `${message}\n` : `tapedeck: ${message}\n`)
  return error instanceof UsageError || error instanceof OptionError ? 2 : 1
}

// An open standard input must not keep the process alive, but standard error has to drain.
void main()
  .catch(report)
  .then((status) => process.stderr.write('', () => process.exit(status)))
