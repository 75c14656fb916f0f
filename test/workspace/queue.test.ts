import { expect, it } from 'vitest'
import { RunQueue } from '../../src/workspace/runs/queue'

/** A queue whose workers do only what the test tells them. */
function queueOf(width: number) {
  const workers = []
  const events: string[] = []
  const queue = new RunQueue((_program, listener) => {
    const worker = { listener, jobs: [] }
    workers.push(worker)
    return {
      pid: workers.length,
      post: ({ job }) => job && worker.jobs.push(job.out),
      kill: () => listener.onExit('a kill'),
    }
  }, width)
  const workerOf = (name) => workers.find(({ jobs }) => jobs.includes(name))
  return {
    queue,
    events,
    workerOf,
    finish: (name, message = { type: 'finished' }) => workerOf(name).listener.onMessage(message),
    add(name, lane = 'queued', left = name) {
      const onEnd = (failure) => events.push(failure ? `${name} failed` : `${name} ended`)
      const ticket = { job: { out: name, inputs: { left } }, lane, onStart: () => events.push(name), onEnd }
      queue.add(ticket)
      return ticket
    },
  }
}

it('runs as many jobs side by side as it is wide, but the jobs of a race alone', () => {
  const { add, finish, events } = queueOf(2)
  for (const [name, lane] of [['a'], ['b'], ['race', 'alone'], ['c']]) add(name, lane)
  for (const name of ['a', 'b', 'race']) finish(name)
  expect(events).toEqual(['a', 'b', 'a ended', 'b ended', 'race', 'race ended', 'c'])
})

it('gives a job to the worker that holds its input', () => {
  const { add, finish, workerOf } = queueOf(2)
  for (const name of ['a', 'b']) add(name)
  for (const name of ['a', 'b']) finish(name)
  add('again', 'live', 'b')
  expect(workerOf('again')).toBe(workerOf('b'))
})

it('keeps a worker that refused its input, and replaces one that broke', () => {
  const { add, finish, workerOf } = queueOf(1)
  for (const name of ['a', 'b', 'c']) add(name)
  finish('a', { type: 'failed', message: 'bad input', refused: true })
  finish('b', { type: 'failed', message: 'a bug', refused: false })
  expect(workerOf('b')).toBe(workerOf('a'))
  expect(workerOf('c')).not.toBe(workerOf('b'))
})

it('ends each job once, and calls it a failure only when the worker broke', () => {
  const { queue, add, finish, events } = queueOf(1)
  const [a, b] = ['a', 'b', 'c'].map((name) => add(name))
  queue.abort([a, b])
  finish('c', { type: 'failed', message: 'a bug', refused: false })
  expect(events).toEqual(['a', 'b ended', 'a ended', 'c', 'c failed'])
})
