import { mount } from 'svelte'
import { messageOf } from '../debugger/protocol/desktop'
import App from './App.svelte'
import { desktopBridge } from './bridge/desktop-bridge'
import { webBridge } from './bridge/web-bridge'
import { workerClient } from './bridge/worker-client'
import { Application } from './state/application.svelte'
import './styles/index.css'

try {
  const bridge = window.tapedeck
    ? desktopBridge(window.tapedeck)
    : webBridge(
        workerClient(
          () => new Worker(new URL('./bridge/worker.ts', import.meta.url), { type: 'module' }),
        ),
      )
  const startup = await bridge.start()
  const app = new Application(bridge, startup.stored)
  app.shell.notices.watch(window)
  await app.begin(startup.paths)
  mount(App, { target: document.body, props: { app } })
} catch (error) {
  document.body.textContent = `Tapedeck could not start: ${messageOf(error)}.`
  throw error
}
