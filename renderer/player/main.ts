// An exported page: the app's views over the recording that the page carries. No engine is in it.
import { mount } from 'svelte'
import { fromBase64 } from '../../debugger/protocol/encoding'
import { decodeTrace } from '../../debugger/trace/file'
import { Recording } from '../state/recording.svelte'
import '../styles/index.css'
import { pageHome } from './page-home'
import PlayerPage from './PlayerPage.svelte'

try {
  const trace = decodeTrace(fromBase64(document.getElementById('trace')?.textContent ?? ''))
  const recording = new Recording(trace, trace.header, pageHome())
  mount(PlayerPage, { target: document.body, props: { recording } })
} catch (error) {
  document.body.textContent = `This page cannot be played: ${(error as Error).message}.`
}
