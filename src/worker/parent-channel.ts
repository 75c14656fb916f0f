export interface ParentChannel<Incoming, Outgoing> {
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
  const send = process.send?.bind(process)
  if (!send) throw new Error('this program is started by TMCM Workbench, not by hand')
  process.on('disconnect', () => process.exit())
  return {
    // The callback takes the error of a channel that has just closed.
    post: (message) => void send(message, () => undefined),
    listen: (listener) => process.on('message', (message) => listener(message as Incoming)),
  }
}
