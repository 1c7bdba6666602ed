import type { Host } from '../host'
import type { Dictionary } from './values'

/** The variables that every run starts with, told from the marks each system leaves on a process. */
export function hostVariables(host: Host): Dictionary {
  return new Map([
    ['hostOS', systemOf(host)],
    ['hostArch', architectureOf(host)],
  ])
}

function systemOf(host: Host): string {
  if (/^(?:[a-z]:|\/\/)/i.test(host.cwd)) return 'windows'
  return host.envNames().includes('__CF_USER_TEXT_ENCODING') ? 'macos' : 'linux'
}

function architectureOf(host: Host): string {
  const name = host.env('PROCESSOR_ARCHITECTURE') ?? host.env('HOSTTYPE') ?? ''
  if (/^(?:arm|aarch)/i.test(name)) return 'arm'
  return /^(?:x86|i\d86)$/i.test(name) ? 'x86' : 'x86_64'
}
