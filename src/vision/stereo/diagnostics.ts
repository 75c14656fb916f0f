// What the sparse matches show to be wrong with a pair or its range, and the settings that would mend it.
import type { Suggestion } from '../types'
import type { AlignedPair } from './rectification/row-alignment'
import { describeRange, highestOf, type Range } from './range/range'
import type { Maps } from './model/problem'
import { rangeWarnings } from './range/choose-range'
import type { Rectified } from './rectification/self-rectify'
import type { StereoSettings } from './settings'
import type { StereoInputs } from './types'
import { STRAYS } from './rectification/depth-cues'
import { ILL_FITTING, OBSTACLES } from './rectification/obstacles'
import type { SparseMatches } from './rectification/sparse-matches'

function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0
}

function shareOutside({ disparities }: SparseMatches, range: Range, scale: number): number {
  const outside = disparities.filter(
    (disparity) => disparity < range.lowest * scale - 1 || disparity > highestOf(range) * scale + 1,
  )
  return outside.length / disparities.length
}

/** Cameras that converge give negative disparities too, but there the foreground, lower in the view, has the larger ones. */
function seemsSwapped({ cues: { middle, high, floor } }: SparseMatches): boolean {
  return high < 0.5 && middle < -1 && floor !== 'nearer'
}

/** The views differ mostly down the columns, so that lining up the rows would cancel the disparity. */
function seemsVertical({ drop, cues: { low, high } }: SparseMatches): boolean {
  return Math.abs(drop.level) > 3 * Math.max(-low, high)
}

function swapViews({ swap, verticalShift, rotation }: StereoSettings): Suggestion {
  return {
    label: 'Swap the views',
    warning: `The views seem to be swapped: nearly all matches have negative disparities. ${swap ? 'Leave out' : 'Try'} --swap.`,
    settings: { swap: !swap, verticalShift: 0 - verticalShift, rotation: 0 - rotation },
  }
}

function alignRows({ drop }: SparseMatches, settings: StereoSettings, scale: number): Suggestion {
  const verticalShift = round(settings.verticalShift + drop.level / scale, 2)
  const rotation = round(settings.rotation + (Math.atan(drop.perX) * 180) / Math.PI, 3)
  return {
    label: 'Line up the rows',
    warning: `The rows of the views do not line up. Try --vertical-shift ${verticalShift} --rotation ${rotation}.`,
    settings: { verticalShift, rotation },
  }
}

function estimateRange(range: Range, outside: number): Suggestion {
  return {
    label: 'Estimate the range',
    warning: `${Math.round(100 * outside)}% of the matched corners lie outside the disparities ${describeRange(range)}. Leave out --disparities and --min-disparity to estimate the range.`,
    settings: { disparities: null, minDisparity: null },
  }
}

export interface Diagnosis {
  readonly warnings: readonly string[]
  /** Each has its warning among `warnings`. */
  readonly suggestions: readonly Suggestion[]
}

/** What seems wrong with the pair or the range. `range` is in the pixels of `inputs`, which may be larger than the pair. */
function diagnosePair(
  { left, sparse, misaligned }: AlignedPair,
  inputs: StereoInputs,
  settings: StereoSettings,
  range: Range,
): Diagnosis {
  if (!sparse) return { warnings: [], suggestions: [] }
  if (misaligned && seemsVertical(sparse)) return { warnings: [OBSTACLES.vertical], suggestions: [] }
  const scale = left.width / inputs.left.width
  const outside = shareOutside(sparse, range, scale)
  // Someone who asks for negative disparities that cover the matches knows what the pair is like.
  const swapped = seemsSwapped(sparse) && (settings.minDisparity === null || outside > STRAYS)
  const rangeGiven = settings.disparities !== null || settings.minDisparity !== null
  const suggestions = [
    ...(swapped ? [swapViews(settings)] : []),
    ...(misaligned ? [alignRows(sparse, settings, scale)] : []),
    ...(rangeGiven && outside > STRAYS && !swapped ? [estimateRange(range, outside)] : []),
  ]
  const warnings = suggestions.map(({ warning }) => warning)
  return { warnings: misaligned && inputs.isCalibrated ? [...warnings, ILL_FITTING] : warnings, suggestions }
}

/** What each stage of a run found. */
interface Findings {
  readonly rectified: Rectified
  readonly pair?: AlignedPair
  readonly range: Range
  readonly isEstimated: boolean
  readonly maps: Maps
}

/** All of a run's warnings. One that names a cause stands in for those of its effects, such as poor matching. */
export function diagnose({ rectified, pair, range, isEstimated, maps }: Findings, settings: StereoSettings): Diagnosis {
  const { inputs, isHopeless } = rectified
  const found = pair && !isHopeless ? diagnosePair(pair, inputs, settings, range) : undefined
  const suggestions = found?.suggestions ?? []
  const warnings = [
    ...rectified.warnings,
    ...(found?.warnings ?? []),
    ...rangeWarnings(inputs, range, isEstimated && !pair?.sparse && !isHopeless),
    ...(suggestions.length || isHopeless ? [] : (maps.warnings ?? [])),
  ]
  return { warnings, suggestions }
}
