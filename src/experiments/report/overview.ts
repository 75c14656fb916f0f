import { methodName } from '../study'
import type { Standing } from './summary'

export function formatExcess(share: number): string {
  if (share === 0) return '0%'
  return share < 5e-5 ? '<0.01%' : `${(100 * share).toFixed(2)}%`
}

export function formatSeconds(seconds: number): string {
  return seconds.toFixed(seconds < 10 ? 2 : 1)
}

/** A header, and a row for each method. */
export function overviewTable(standings: readonly Standing[]): string[][] {
  return [
    ['Method', 'Lowest energy on', 'Mean above lowest', 'Most above lowest', 'Mean seconds', 'Runs at time limit'],
    ...standings.map((row) => [
      methodName(row.method),
      `${row.lowest} of ${row.problems}`,
      formatExcess(row.meanExcess),
      formatExcess(row.worstExcess),
      formatSeconds(row.meanSeconds),
      `${row.limited} of ${row.runs}`,
    ]),
  ]
}
