import { writeSync } from 'node:fs'
import { serialize } from 'node:v8'

/** The pipe that `forkChild` opens after Node's own channel. */
const REPLY_PIPE = 4

interface ParentChannel<Incoming, Outgoing> {
  post(message: Outgoing): void
  listen(listener: (message: Incoming) => void): void
}

interface UtilityPort {
  postMessage(message: unknown): void
  on(event: 'message', listener: (event: { data: unknown }) => void): void
}

/** The line to the process that started this one, under Electron or Node. This process ends when its parent does. */
export function parentChannel<Incoming, Outgoing>(): ParentChannel<Incoming, Outgoing> {
  const port = (process as { parentPort?: UtilityPort }).parentPort
  if (port) {
    // A utility process only warns of these, and its parent would wait for ever.
    process.on('unhandledRejection', (reason) => {
      console.error(reason)
      process.exit(1)
    })
    return {
      post: (message) => port.postMessage(message),
      listen: (listener) => port.on('message', ({ data }) => listener(data as Incoming)),
    }
  }
  if (!process.send) throw new Error('this program is started by TMCM Workbench, not by hand')
  process.on('disconnect', () => process.exit())
  return { post: reply, listen: (listener) => process.on('message', (message) => listener(message as Incoming)) }
}

/**
 * Writes a message whole, after its length. `process.send` leaves what the pipe cannot take to the event loop, so that
 * a live picture, and every report behind it, would wait until the solver next paused.
 */
function reply(message: unknown): void {
  const body = serialize(message)
  const length = Buffer.alloc(4)
  length.writeUInt32LE(body.length)
  try {
    for (const part of [length, body]) for (let at = 0; at < part.length;) at += writeSync(REPLY_PIPE, part, at)
  } catch {
    // The parent has gone.
    process.exit()
  }
}
