import { formatGap, relativeGap } from '../../vision/gap'
import type { Run, Score } from '../../workspace/api'
import { summariseSettings } from '../settings/tasks'
import { formatNumber, formatSeconds } from '../text/numbers'
import { numberColumn, textColumn, type Column } from '../ui/listing'
import { formatScore, headlineOf, statusOf, summaryOf } from './run-facts'

function gapOf(run: Run): number | undefined {
  const summary = summaryOf(run)
  return summary && relativeGap(summary)
}

/** The last column is the headline score, when a run has one. */
export function columnsFor(runs: readonly Run[]): Column<Run>[] {
  const headline = headlineOf(runs.findLast(headlineOf))
  const scoreOf = (run: Run): Score | undefined => run.scores?.find(({ key }) => key === headline?.key)
  const columns: Column<Run>[] = [
    { key: 'name', label: 'Name', text: ({ name }) => name, rank: (run) => runs.indexOf(run) },
    textColumn('status', 'Status', statusOf),
    textColumn(
      'settings',
      'Settings',
      ({ task, settings, files }) => summariseSettings(task, settings) + (files.corrections ? ', corrected' : ''),
    ),
    numberColumn('energy', 'Energy', (run) => summaryOf(run)?.energy.total, formatNumber),
    {
      ...numberColumn('gap', 'Gap', gapOf, formatGap),
      help: '(energy - bound) / (bound - floor): the most that the result can be from the optimum',
    },
    numberColumn('time', 'Time', (run) => summaryOf(run)?.seconds, formatSeconds),
  ]
  if (!headline) return columns
  const format = (value: number): string => formatScore({ ...headline, value })
  const score = numberColumn('score', headline.label.split(',')[0], (run: Run) => scoreOf(run)?.value, format)
  return [...columns, { ...score, help: headline.label }]
}
