/** A terminal sends Ctrl-C to npm too, which passes it on, so one press can arrive twice. */
const SAME_PRESS_MS = 500

let received: NodeJS.Signals | undefined

/** Aborted by Ctrl-C or a request to terminate. A second Ctrl-C ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController()
  let firstTime = Infinity
  const onSignal = (name: NodeJS.Signals): void => {
    if (performance.now() - firstTime > SAME_PRESS_MS) process.exit(interruptStatus())
    firstTime = Math.min(firstTime, performance.now())
    received ??= name
    controller.abort()
  }
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal)
  return controller.signal
}

/** The exit status by which a shell knows an interrupted command, or 0 when there was no interrupt. */
export function interruptStatus(): number {
  return received ? (received === 'SIGINT' ? 130 : 143) : 0
}
