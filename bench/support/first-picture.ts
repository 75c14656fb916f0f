import { Session } from '../../src/vision/session'
import type { RunControl } from '../../src/vision/types'
import { createEngine } from '../../src/engine/node-engine'

/** How long a run on all cores takes to offer its first picture. The run is stopped there. */
export async function secondsToFirstPicture(
  run: (session: Session, control: RunControl) => Promise<unknown>,
): Promise<number> {
  const [started, stop, engine] = [performance.now(), new AbortController(), createEngine()]
  let seconds = NaN
  await run(new Session(engine), {
    signal: stop.signal,
    onProgress: ({ picture }) => {
      if (stop.signal.aborted || !picture?.()) return
      seconds = (performance.now() - started) / 1000
      stop.abort()
    },
  })
  engine.close()
  return seconds
}
