import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { Engine } from './engine'
import { serveTasks, type Thread, type ThreadStart } from './thread-pool'

/** More would only take time to start and wait for one another. The result is the same for any number. */
const MOST_THREADS_A_CORE = 4

// The thread is given as text, so that it needs no file: it starts the same from a bundle, an asar archive and a test.
const THREAD_SOURCE = `const { parentPort, receiveMessageOnPort, workerData } = require('node:worker_threads');
  (${serveTasks.toString()})(workerData, () => receiveMessageOnPort(parentPort).message)`

function spawnThread(start: ThreadStart): Thread {
  try {
    const worker = new Worker(THREAD_SOURCE, { eval: true, workerData: start, execArgv: [] })
    // A thread that fails to start claims no task, so the others do its share.
    worker.on('error', () => undefined).unref()
    return { post: (notice) => worker.postMessage(notice), stop: () => void worker.terminate() }
  } catch {
    return { post: () => undefined, stop: () => undefined }
  }
}

/** An engine on Node's worker threads, one for each core when `threads` is 0. The caller closes it. */
export function createEngine(threads = 0): Engine {
  const cores = availableParallelism()
  return new Engine(Math.min(threads || cores, MOST_THREADS_A_CORE * cores), spawnThread)
}
