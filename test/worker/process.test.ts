import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { throttleProgress } from '../../src/jobs/progress-throttle'
import { recordIn, scratchFolder } from '../support/cli'
import { writePair } from '../support/scene-files'
import { startWorker, workerScript } from '../support/worker'

function workerOfTest() {
  const worker = startWorker()
  onTestFinished(() => void worker.child.kill())
  return worker
}

test('a worker refuses a job, and runs the next with pictures', async () => {
  const folder = scratchFolder()
  const { run } = workerOfTest()
  const job = { kind: 'stereo', inputs: writePair(folder), settings: { disparities: 8 }, out: join(folder, 'run') }
  expect(await run({ ...job, settings: { wieght: 1 } })).toMatchObject({ type: 'failed', refused: true })
  const pictures = []
  const answer = await run(job, ({ picture }) => picture && pictures.push(picture))
  expect(answer).toEqual({ type: 'finished', record: recordIn(job.out) })
  expect(pictures[0].data).toBeInstanceOf(Float32Array)
})

test('a worker ends with its parent', async () => {
  const child = fork(workerScript, { execArgv: [] })
  child.disconnect()
  expect(await once(child, 'exit')).toEqual([0, null])
})

test('a stopped job finishes with the best labeling so far', async () => {
  const folder = scratchFolder()
  const { child, run } = workerOfTest()
  const settings = { preset: 'paper', disparities: 200, solver: 'range-expansion' }
  const job = {
    kind: 'stereo',
    inputs: writePair(folder, { width: 400, height: 300 }),
    settings,
    out: join(folder, 'run'),
  }
  const { record } = await run(job, () => child.post({ type: 'stop' }))
  expect(record.termination).toBe('cancelled')
})

test('progress is thinned out, pictures most, and no row of the log is dropped', () => {
  let [time, made] = [0, 0]
  const reports = []
  const onProgress = throttleProgress(
    (report) => reports.push(report),
    true,
    () => time,
  )
  for (; time <= 1000; time++)
    onProgress({ stage: 'solving', fraction: 0, step: { seconds: time }, picture: () => ++made })
  onProgress({ stage: 'refining', fraction: 1 })
  expect(reports.flatMap(({ steps }) => steps)).toHaveLength(1001)
  expect(reports.length).toBeLessThan(30)
  expect(made).toBe(9)
})
