import type { Run, RunSummary, Score, Settings } from '../../workspace/api'
import { formatNumber, NONE } from '../text/numbers'

export function summaryOf(run: Run | undefined): RunSummary | undefined {
  return run?.state.status === 'finished' ? run.state.summary : undefined
}

export function isPending(run: Run | undefined): boolean {
  return run?.state.status === 'queued' || run?.state.status === 'running'
}

/** With the preset's values and the estimates, once the run has finished. */
export function settingsOf(run: Run): Settings {
  return summaryOf(run)?.settings ?? run.settings
}

/** Whether the finished ones among the runs minimised more than one function. */
export function energiesDiffer(runs: readonly Run[]): boolean {
  return new Set(runs.flatMap((run) => summaryOf(run)?.energyKey ?? [])).size > 1
}

const TERMINATIONS: Record<RunSummary['termination'], string> = {
  optimal: 'Optimal',
  converged: 'Converged',
  'step-limit': 'Finished',
  'time-limit': 'Out of time',
  cancelled: 'Stopped',
}

export function statusOf({ state }: Run): string {
  if (state.status === 'finished') return TERMINATIONS[state.summary.termination]
  if (state.status === 'running') return state.stopping ? 'Stopping' : 'Running'
  return { queued: 'Queued', failed: 'Failed', interrupted: 'Interrupted', damaged: 'Damaged' }[state.status]
}

export function headlineOf(run: Run | undefined): Score | undefined {
  return run?.scores?.find(({ isHeadline }) => isHeadline)
}

export function formatScore(score: Score | undefined): string {
  if (!score) return NONE
  const value = Number.isFinite(score.value) ? score.value.toFixed(score.unit ? 2 : 3) : formatNumber(score.value)
  return score.unit === '%' ? `${value}%` : `${value} ${score.unit}`.trim()
}
