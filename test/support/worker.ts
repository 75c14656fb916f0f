import { join } from 'node:path'
import { forkChild } from '../../src/server/child'
import { buildDir } from './paths'

export const workerScript = join(buildDir, 'main/worker.js')

/** A built worker process. `run` gives its last message about a job. The caller kills `child`. */
export function startWorker() {
  let receive = (message) => void message
  const onExit = (how) => receive({ type: 'failed', message: `the worker ended with ${how}`, refused: false })
  const child = forkChild(workerScript, { onMessage: (message) => receive(message), onExit })
  const run = (job, onProgress = (progress) => void progress) =>
    new Promise((resolve) => {
      receive = (message) => (message.type === 'progress' ? onProgress(message.progress) : resolve(message))
      child.post({ type: 'run', job })
    })
  return { child, run }
}
