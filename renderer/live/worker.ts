// A live page's debugger, in a Web Worker.
import { serveInWorker } from '../bridge/serve-in-worker'
import { SealedWorld, type HeldFile } from './sealed-world'

/** The page puts it before this script. */
declare const heldFiles: HeldFile[]

serveInWorker((launch, supervise) => new SealedWorld(launch, heldFiles, supervise))
