// A live page's debugger, in a Web Worker.
import { SealedWorld } from '../../debugger/journal/sealed-world'
import { serveInWorker } from '../bridge/serve-in-worker'

/** The page puts it before this script. */
declare const workingDirectory: string

serveInWorker((launch, supervise) => new SealedWorld(launch, workingDirectory, supervise))
