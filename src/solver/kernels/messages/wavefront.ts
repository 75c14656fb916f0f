// Lines of a pass, or strips of a grid, run on several threads, each trailing those it depends on. A variable sees the
// messages that it would see on one thread.
import { TrwsState } from './trws'

/** Progress is published once in this many variables, as each write takes a cache line from the reader. */
export const BLOCK: i32 = 32
const SPINS: i32 = 20000
const NAP_NANOSECONDS: i64 = 50000

// @inline
function counter(trws: TrwsState, line: i32): usize {
  return trws.progress + (usize(line) << 6)
}

// @inline
export function publish(trws: TrwsState, line: i32, done: i32): void {
  atomic.store<i32>(counter(trws, line), done)
}

/** Returns once `done` variables of the line, or rows of the strip, are done. */
// @inline
export function awaitLine(trws: TrwsState, line: i32, done: i32): void {
  for (
    let spins = 0, seen = atomic.load<i32>(counter(trws, line));
    seen < done;
    seen = atomic.load<i32>(counter(trws, line))
  )
    if (++spins > SPINS) atomic.wait<i32>(counter(trws, line), seen, NAP_NANOSECONDS)
}

export function resetProgress(trws: TrwsState): void {
  for (let line = 0; line < trws.lines; line++) store<i32>(counter(trws, line), 0)
}
