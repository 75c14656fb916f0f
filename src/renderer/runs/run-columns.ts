import { formatGap, relativeGap } from '../../vision/gap'
import type { Run, Score } from '../../workspace/api'
import { summariseSettings } from '../settings/tasks'
import { formatNumber, formatSeconds, NONE } from '../text/numbers'
import { formatScore, headlineOf, statusOf, summaryOf } from './run-facts'

export interface Column {
  readonly key: string
  readonly label: string
  readonly help?: string
  readonly numeric?: boolean
  readonly text: (run: Run) => string
  /** What is sorted by. Runs with none go last. */
  readonly rank: (run: Run) => number | string | undefined
}

export interface Order {
  readonly key: string
  readonly descending: boolean
}

function gapOf(run: Run): number | undefined {
  const summary = summaryOf(run)
  return summary && relativeGap(summary)
}

const textColumn = (key: string, label: string, text: Column['text']): Column => ({ key, label, text, rank: text })

function numberColumn(
  key: string,
  label: string,
  rank: (run: Run) => number | undefined,
  format: (value: number) => string,
): Column {
  const text = (run: Run): string => {
    const value = rank(run)
    return value === undefined ? NONE : format(value)
  }
  return { key, label, numeric: true, rank, text }
}

/** The last column is the headline score, when a run has one. */
export function columnsFor(runs: readonly Run[]): Column[] {
  const headline = headlineOf(runs.findLast(headlineOf))
  const scoreOf = (run: Run): Score | undefined => run.scores?.find(({ key }) => key === headline?.key)
  const columns: Column[] = [
    { key: 'name', label: 'Name', text: ({ name }) => name, rank: (run) => runs.indexOf(run) },
    textColumn('status', 'Status', statusOf),
    textColumn('settings', 'Settings', ({ task, settings }) => summariseSettings(task, settings)),
    numberColumn('energy', 'Energy', (run) => summaryOf(run)?.energy.total, formatNumber),
    {
      ...numberColumn('gap', 'Gap', gapOf, formatGap),
      help: '(energy - bound) / (bound - floor): the most that the result can be from the optimum',
    },
    numberColumn('time', 'Time', (run) => summaryOf(run)?.seconds, formatSeconds),
  ]
  if (!headline) return columns
  const format = (value: number): string => formatScore({ ...headline, value })
  const score = numberColumn('score', headline.label.split(',')[0], (run) => scoreOf(run)?.value, format)
  return [...columns, { ...score, help: headline.label }]
}

export function sortRuns(runs: readonly Run[], columns: readonly Column[], { key, descending }: Order): Run[] {
  const { rank } = columns.find((column) => column.key === key) ?? columns[0]
  const ranked = runs.map((run) => ({ run, rank: rank(run) }))
  ranked.sort(({ rank: a }, { rank: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    const order = typeof a === 'string' ? a.localeCompare(String(b), 'en', { numeric: true }) : a - Number(b)
    return descending ? -order : order
  })
  return ranked.map(({ run }) => run)
}
