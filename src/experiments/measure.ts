import { cpus } from 'node:os'
import type { Step } from '../solver/solution'
import type { StudyOptions, Trial } from './study'
import type { TrialResult } from './trial-store'

const CHECK_LIMIT_EVERY_MS = 20

const wallSeconds = (): number => performance.now() / 1000

function processorSeconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

/**
 * Runs a trial and times its steps. On one thread the clock is processor time, also for the time limit, so that other
 * work on the machine does not decide the comparison. Undefined when `signal` stopped it.
 */
export async function measure(
  trial: Trial,
  folder: string,
  { threads, timeLimit }: StudyOptions,
  signal: AbortSignal | undefined,
  onProgress: (fraction: number) => void,
): Promise<TrialResult | undefined> {
  const clock = threads === 1 ? processorSeconds : wallSeconds
  const [clockAtStart, wallAtStart] = [clock(), wallSeconds()]
  const limit = new AbortController()
  const curve: TrialResult['curve'] = []
  let origin: number | undefined
  let seconds = 0
  let isSolving = true
  const checkLimit = (): void => {
    if (isSolving && origin !== undefined && clock() - origin >= (timeLimit ?? Infinity)) limit.abort()
  }
  const onStep = (fraction: number, step?: Step): void => {
    onProgress(fraction)
    if (!step) return
    // Time counts from the solver's start, after the model is built.
    origin ??= clock() - (clock() - clockAtStart) * Math.min(1, step.seconds / (wallSeconds() - wallAtStart))
    // Other solvers than the default have their bound proved afterwards, which is no part of them.
    isSolving = trial.method.solver === 'auto' || (step.phase !== 'messages' && step.phase !== 'bound')
    if (isSolving || limit.signal.aborted) seconds = clock() - origin
    if (step.energy.total < (curve.at(-1)?.[1] ?? Infinity)) curve.push([seconds, step.energy.total])
    checkLimit()
  }
  const timer = setInterval(checkLimit, CHECK_LIMIT_EVERY_MS)
  const stop = (): void => limit.abort()
  signal?.addEventListener('abort', stop)
  if (signal?.aborted) stop()
  try {
    const { energy, lowerBound, floor, termination, picture, scores } = await trial.run(folder, limit.signal, onStep)
    if (termination === 'cancelled' && signal?.aborted) return undefined
    return {
      energy,
      lowerBound,
      floor,
      termination: termination === 'cancelled' ? 'time-limit' : termination,
      seconds,
      curve: [...curve, [seconds, energy.total]],
      picture,
      scores,
      timeLimit,
      processor: cpus()[0]?.model.trim() ?? 'an unknown processor',
    }
  } finally {
    clearInterval(timer)
    signal?.removeEventListener('abort', stop)
  }
}
