import { spawn } from 'node:child_process'
import type { Answers, ExecRequest, OutputChunk } from '../engines/host'
import { HostError } from '../engines/kit/errors'
import { formatBytes, LIMITS } from '../engines/kit/limits'

export interface CommandSetting {
  cwd: string
  env: ReadonlyMap<string, string>
  /** The file descriptor for a command that shares the program's input. */
  input(): number | 'ignore'
  signal: AbortSignal
}

/** What a command needs in order to start, even if the program's own environment is empty. */
const ESSENTIALS = ['PATH', 'SystemRoot', 'ComSpec', 'PATHEXT']

export function describeCommand({ command, args = [] }: ExecRequest): string {
  const quoted = args.map((arg) => (/^[\w./=:-]+$/.test(arg) ? arg : JSON.stringify(arg)))
  return [command, ...quoted].join(' ')
}

export function runCommand(
  request: ExecRequest,
  setting: CommandSetting,
): Promise<Answers['exec']> {
  const essentials = ESSENTIALS.map((name) => [name, process.env[name]] as const)
  const child = spawn(request.command, request.args ?? [], {
    shell: request.args === undefined,
    cwd: setting.cwd,
    env: Object.fromEntries([...essentials, ...setting.env, ...(request.env ?? [])]),
    stdio: [request.sharesInput ? setting.input() : 'ignore', 'pipe', 'pipe'],
    signal: setting.signal,
    windowsHide: true,
  })
  return new Promise((resolve, reject) => {
    const output: OutputChunk[] = []
    let size = 0
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream]?.on('data', (data: Buffer) => {
        output.push({ stream, bytes: new Uint8Array(data) })
        if ((size += data.length) <= LIMITS.outputBytes) return
        child[stream]?.destroy()
        child.kill('SIGKILL')
        const limit = formatBytes(LIMITS.outputBytes)
        reject(new HostError('failed', `output limit: a command may write ${limit}`))
      })
    }
    child.on('error', reject)
    child.on('close', (status) => resolve({ status: status ?? -1, output }))
  })
}
