#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { ProgramError } from '../engines/kit/errors'
import { OptionError } from '../engines/kit/options'
import { version } from '../package.json'
import { withSharedFlags, type SharedFlags } from './shared-flags'
import { UsageError } from './usage'

/** Each command is loaded only when called, and gives the exit status. */
async function main(): Promise<number> {
  let status = 0
  const program = new Command('tapedeck')
    .description('A step debugger for brainfuck and other small languages')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()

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
