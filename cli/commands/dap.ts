import { DebugAdapter } from '../dap/adapter'

export async function dap(): Promise<number> {
  const adapter = new DebugAdapter()
  await adapter.serve(process.stdin, process.stdout)
  return 0
}
