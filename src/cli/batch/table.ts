import { basename } from 'node:path'
import type { Cell } from '../../formats/text/csv'
import type { RunRecord } from '../../jobs/run-folder/record'
import { formatGap, relativeGap } from '../../vision/gap'
import { oneLine, tabulate } from '../output'
import { formatEnergy, formatScore, MEASURES } from '../summary'
import type { Entry } from './plan'

const REGIONS = ['all', 'nonOccluded']
const COLUMNS = [
  'name',
  'folder',
  'status',
  'task',
  'width',
  'height',
  'seconds',
  'energy',
  'lowerBound',
  'termination',
]
/** After the message, so that the others keep the places that scripts know them by. */
const LATER_COLUMNS = ['floor', 'gapAboveFloor', 'boundScope', 'nonOccluded.maskGiven']

const FIGURES = ['seconds', 'energy', 'floor', 'gap above floor']

type ScoreColumn = readonly [region: string, measure: string]

/** 1 if a file marks the non-occluded pixels, and 0 if they are worked out from the truth. */
const MASK_GIVEN: ScoreColumn = ['nonOccluded', 'maskGiven']

function recordOf({ state }: Entry): RunRecord | undefined {
  return state.status === 'finished' ? state.record : undefined
}

function scoreOf(entry: Entry, [region, measure]: ScoreColumn): number | null | undefined {
  return recordOf(entry)?.scores?.[region]?.[measure]
}

function scoreColumns(entries: readonly Entry[]): ScoreColumn[] {
  const columns = REGIONS.flatMap((region) => Object.keys(MEASURES).map((measure) => [region, measure] as const))
  return columns.filter((column) => entries.some((entry) => scoreOf(entry, column) !== undefined))
}

/** The header, and a row for each entry. */
export function tableOf(entries: readonly Entry[]): Cell[][] {
  const scores = scoreColumns(entries)
  const rows = entries.map((entry) => {
    const { name, folder, state } = entry
    const run = recordOf(entry)
    const figures = [run?.width, run?.height, run && Number(run.seconds.toFixed(3)), run?.energy.total, run?.lowerBound]
    const message = state.status === 'failed' ? state.message : run?.warnings.join(' ')
    const later = [run?.floor, run && relativeGap(run), run?.boundScope, scoreOf(entry, MASK_GIVEN)]
    const results = [...figures, run?.termination, ...scores.map((column) => scoreOf(entry, column))]
    return [name, basename(folder), state.status, run?.kind, ...results, message, ...later]
  })
  return [[...COLUMNS, ...scores.map((column) => column.join('.')), 'message', ...LATER_COLUMNS], ...rows]
}

/** A run that was stored without a floor, or whose bound is no higher, has no gap to state. */
function figuresOf(run: RunRecord): string[] {
  const gap = relativeGap(run)
  const floor = run.floor === undefined ? 'none' : formatEnergy(run.floor)
  return [run.seconds.toFixed(2), formatEnergy(run.energy.total), floor, gap === undefined ? 'unknown' : formatGap(gap)]
}

/** What fits a terminal: the scores of all pixels, and their means over the items that have them. */
export function overviewOf(entries: readonly Entry[]): string[] {
  const columns = scoreColumns(entries).filter(([region]) => region === 'all')
  const rows = entries.map((entry) => {
    const run = recordOf(entry)
    const scores = columns.map((column) => {
      const score = scoreOf(entry, column)
      return score === undefined ? '' : formatScore(column[1], score)
    })
    const figures = run ? figuresOf(run) : FIGURES.map(() => '')
    return [oneLine(entry.name), entry.state.status, ...figures, ...scores]
  })
  const means = columns.map((column) => {
    const values = entries.map((entry) => scoreOf(entry, column)).filter((value) => typeof value === 'number')
    return formatScore(column[1], values.length ? values.reduce((a, b) => a + b) / values.length : null)
  })
  const header = ['name', 'status', ...FIGURES, ...columns.map(([, measure]) => MEASURES[measure][0])]
  const scored = entries.filter((entry) => recordOf(entry)?.scores).length
  const last = ['mean', scored < entries.length ? `of ${scored}` : '', ...FIGURES.map(() => ''), ...means]
  return tabulate([header, ...rows, ...(means.length ? [last] : [])], 2)
}
