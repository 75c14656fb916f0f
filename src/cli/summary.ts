import type { Termination } from '../solver/solution'
import { describeGap } from '../vision/gap'
import { describeNoise } from '../vision/restoration/noise/found-noise'
import { describeSettings } from '../vision/settings/describe'
import { resolveSettings } from '../vision/settings/resolve'
import { settingFlag } from '../jobs/command-line'
import type { Job } from '../jobs/job'
import type { RunRecord, Scores } from '../jobs/run-folder/record'
import { TASKS } from '../jobs/task-settings'
import { tabulate } from './output'

const ENDINGS: Record<Termination, string> = {
  optimal: 'Reached the optimum in',
  converged: 'Converged in',
  'step-limit': 'Made all its passes and sweeps in',
  'time-limit': 'Stopped at the time limit after',
  cancelled: 'Interrupted, with the best result so far, after',
}

export const MEASURES: Record<string, [title: string, unit: string, decimals: number]> = {
  bad05: ['bad-0.5', '%', 2],
  bad1: ['bad-1', '%', 2],
  bad2: ['bad-2', '%', 2],
  bad4: ['bad-4', '%', 2],
  d1: ['D1', '%', 2],
  meanError: ['mean error', ' px', 3],
  psnr: ['PSNR', ' dB', 2],
  ssim: ['SSIM', '', 4],
}

/** By hand, since the first use of `Intl` costs a short run a tenth of its time. */
export function formatEnergy(value: number): string {
  const size = Math.abs(value)
  if (size >= 1e15 || size < 1000) return String(Number(value.toPrecision(size < 1000 ? 6 : 10)))
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function formatScore(measure: string, value: number | null): string {
  const [, unit, decimals] = MEASURES[measure]
  if (value === null) return measure === 'psnr' ? 'infinite' : 'n/a'
  return value.toFixed(decimals) + unit
}

export function scoreTable(scores: Scores): string[] {
  const measures = Object.keys(MEASURES).filter((measure) => measure in scores.all)
  const rows = Object.entries(scores).map(([region, values]) => [
    region === 'all' ? 'all pixels' : 'non-occluded',
    ...measures.map((measure) => formatScore(measure, values[measure])),
  ])
  const source = scores.nonOccluded?.maskGiven
    ? 'those of the given mask'
    : 'derived from the truth, as no mask is given'
  return [
    ...tabulate([['', ...measures.map((measure) => MEASURES[measure][0])], ...rows]),
    ...(scores.nonOccluded ? [`The non-occluded pixels are ${source}.`] : []),
    ...(scores.all.peak ? [`The peak of PSNR and SSIM is ${Number(scores.all.peak.toPrecision(6))}.`] : []),
  ]
}

function changedFlags(kind: Job['kind'], values: Job['settings'], before: Job['settings']): string {
  return describeSettings(TASKS[kind])
    .filter(({ key }) => key in values && String(values[key]) !== String(before[key]))
    .flatMap((setting) => settingFlag(setting, values[setting.key]))
    .join(' ')
}

/** Each warning, with the flags that would answer it unless it names them itself. */
export function warningsOf({ kind, settings, warnings, suggestions }: RunRecord): string[] {
  return warnings.map((warning) => {
    const answers = suggestions.filter((suggestion) => suggestion.warning === warning && !warning.includes(' --'))
    return [warning, ...answers.map((one) => `${one.label}: ${changedFlags(kind, one.settings, settings)}`)].join(' ')
  })
}

export function summaryOf(record: RunRecord, job: Job): string[] {
  const { kind, energy, seconds, termination, scores, files, floor, boundScope } = record
  const gap = describeGap(record)
  const filled = changedFlags(kind, record.settings, resolveSettings(TASKS[kind], job.settings))
  const parts = (['data', 'pairs', 'cliques'] as const).map((part) => `${part} ${formatEnergy(energy[part])}`)
  return [
    ...(record.noise ? [describeNoise(record.noise)] : []),
    `${ENDINGS[termination]} ${seconds.toFixed(2)} s${filled && `, with ${filled}`}.`,
    `Energy ${formatEnergy(energy.total)} (${parts.join(', ')}${floor === undefined ? '' : `; floor ${formatEnergy(floor)}`}), ${gap ?? 'with no lower bound'}.`,
    ...(gap && boundScope ? [`The bound covers ${boundScope}.`] : []),
    ...(scores ? scoreTable(scores) : []),
    `Saved in ${job.out}: ${files.join(', ')}, run.json`,
  ]
}
