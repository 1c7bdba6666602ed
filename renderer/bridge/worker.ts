// The web build's debugger, in a Web Worker.
import { PageWorld } from '../../debugger/journal/page-world'
import { serveInWorker } from './serve-in-worker'

serveInWorker((launch, supervise) => new PageWorld(launch, supervise))
