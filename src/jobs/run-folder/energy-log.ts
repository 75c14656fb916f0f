import type { Step } from '../../solver/solution'
import { LOG_COLUMNS } from './files'

/** The text of energy.csv. It holds numbers and the solver's own words, so nothing needs quoting. */
export function encodeLog(log: readonly Step[]): string {
  const rows = log.map(({ seconds, phase, interval, energy, lowerBound }) => {
    const bound = Number.isFinite(lowerBound) ? lowerBound : ''
    return [seconds.toFixed(4), phase, interval, energy.total, energy.data, energy.pairs, energy.cliques, bound]
  })
  return [LOG_COLUMNS, ...rows].map((cells) => `${cells.join(',')}\n`).join('')
}
