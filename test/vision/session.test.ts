import { expect, test, vi } from 'vitest'
import { Engine } from '../../src/engine/engine'
import { Run } from '../../src/vision/run'
import { Session } from '../../src/vision/session'

const engine = new Engine()
const someBytes = (arena) => arena.empty(Uint8Array, 1000)

/** Where the next block would go, which tells whether all before it was freed. */
function firstFreeByte() {
  const arena = engine.arena()
  const { byteOffset } = someBytes(arena)
  arena.release()
  return byteOffset
}

test('a value is made once for a key, whose parts are compared by identity', () => {
  const [session, input, make] = [new Session(engine), {}, vi.fn(() => ({}))]
  const first = session.remember('slot', [input, 1], make)
  expect(session.remember('slot', [input, 1], make)).toBe(first)
  for (const key of [[input, 2], [{}, 2], [input]]) session.remember('slot', key, make)
  expect(make).toHaveBeenCalledTimes(4)
})

test('another task starts afresh, and closing frees all memory', () => {
  const [session, free] = [new Session(engine), firstFreeByte()]
  someBytes(session.beginRun('one'))
  const kept = session.remember('slot', [], someBytes)
  session.beginRun('one')
  expect(session.recall('slot', [])).toBe(kept)
  someBytes(session.beginRun('two'))
  expect(session.recall('slot', [])).toBeUndefined()
  session.close()
  expect(firstFreeByte()).toBe(free)
})

test('nothing is kept of work that failed', () => {
  const [session, free] = [new Session(engine), firstFreeByte()]
  const fail = (arena) => {
    someBytes(arena)
    throw new Error('failed')
  }
  expect(() => session.remember('slot', [], fail)).toThrow('failed')
  expect(firstFreeByte()).toBe(free)
})

test('what an interruption cut short serves that run alone', async () => {
  const session = new Session(engine)
  const stopped = new Run(session, 'task', { signal: AbortSignal.abort() }, null)
  expect(await stopped.remember('slot', [], async () => 'part')).toBe('part')
  expect(stopped.interruption).toBe('cancelled')
  for (const made of ['whole', 'again'])
    expect(await new Run(session, 'task', {}, null).remember('slot', [], async () => made)).toBe('whole')
})

test('progress never goes back, and a time limit ends the run', async () => {
  const fractions: number[] = []
  const run = new Run(new Session(engine), 'task', { onProgress: ({ fraction }) => fractions.push(fraction) }, 0)
  for (const fraction of [0.2, 0.1, 0.5]) run.report({ stage: 'work', fraction })
  expect(fractions).toEqual([0.2, 0.2, 0.5])
  expect(await run.mustStop()).toBe(true)
  expect(run.interruption).toBe('time-limit')
})
