// An exported page with an engine: the lesson, and a copy of its program to change.
import { mount } from 'svelte'
import { fromBase64, fromJson } from '../../debugger/protocol/encoding'
import { decodeTrace } from '../../debugger/trace/file'
import type { LiveProgram } from '../../debugger/trace/live-program'
import { pageHome } from '../player/page-home'
import { Recording } from '../state/recording.svelte'
import '../styles/index.css'
import LivePage from './LivePage.svelte'
import { Sandbox } from './sandbox'

const bytesOf = (id: string): Uint8Array =>
  fromBase64(document.getElementById(id)?.textContent ?? '')

try {
  const trace = decodeTrace(bytesOf('trace'))
  const program = fromJson(new TextDecoder().decode(bytesOf('program'))) as LiveProgram
  const sandbox = new Sandbox(program, trace)
  const recording = new Recording(trace, trace.header, pageHome(), sandbox.evaluator())
  mount(LivePage, { target: document.body, props: { recording, sandbox } })
} catch (error) {
  document.body.textContent = `This page cannot be played: ${(error as Error).message}.`
}
