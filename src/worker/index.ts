// The worker process: it runs the jobs that its parent sends.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { isInputError } from '../engine/errors'
import type { Job } from '../jobs/job'
import { JobRunner } from '../jobs/job-runner'
import { parentChannel } from './parent-channel'
import { throttleProgress } from '../jobs/progress-throttle'
import type { FromWorker, ToWorker } from './protocol'

/** How long what a job leaves is kept for a next one: less long when it is large. */
const KEEP_MS = { usual: 300_000, large: 20_000 }
const LARGE_BYTES = 2 ** 30
const THREAD_EXIT_MS = 1000

const channel = parentChannel<ToWorker, FromWorker>()
const runner = new JobRunner()
let running: AbortController | undefined
let idleTimer: NodeJS.Timeout | undefined

/** The solver's memory returns to the system only in a collection, and an idle process never has one. */
function releaseMemory(): void {
  runner.close()
  setFlagsFromString('--expose-gc')
  idleTimer = setTimeout(runInNewContext('gc') as () => void, THREAD_EXIT_MS)
}

async function run(job: Job, signal: AbortSignal): Promise<FromWorker> {
  try {
    const onProgress = throttleProgress((progress) => channel.post({ type: 'progress', progress }), true)
    return { type: 'finished', record: await runner.run(job, { signal, onProgress }) }
  } catch (error) {
    if (isInputError(error)) return { type: 'failed', message: error.message, refused: true }
    console.error(error)
    // What was kept may be half made.
    runner.close()
    return { type: 'failed', message: error instanceof Error ? error.message : String(error), refused: false }
  }
}

// Ctrl-C in a terminal reaches this process too. Its parent decides what becomes of the job.
process.on('SIGINT', () => undefined)

channel.listen(async (message) => {
  if (message.type === 'stop') return running?.abort()
  if (running) throw new Error('a worker was sent a job before it had finished the last')
  clearTimeout(idleTimer)
  running = new AbortController()
  const answer = await run(message.job, running.signal)
  running = undefined
  idleTimer = setTimeout(releaseMemory, runner.heldBytes > LARGE_BYTES ? KEEP_MS.large : KEEP_MS.usual)
  channel.post(answer)
})
