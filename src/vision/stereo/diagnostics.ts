// What the sparse matches show to be wrong with a pair or its range, and the settings that would mend it.
import type { Suggestion } from '../types'
import type { AlignedPair } from './rectification/row-alignment'
import { describeRange, highestOf, type Range } from './range/range'
import type { StereoSettings } from './settings'
import { quantile, type SparseMatches } from './rectification/sparse-matches'

/** The share of the matched corners that may be strays. */
const STRAYS = 0.1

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
function seemsSwapped({ disparities, downwardGain }: SparseMatches): boolean {
  const [low, middle, high] = [STRAYS, 0.5, 1 - STRAYS].map((share) => quantile(disparities, share))
  return high < 0.5 && middle < -1 && downwardGain <= Math.max(0.25, (high - low) / 10)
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

/** What seems wrong with the pair or the range. `scale` is the pair's size over the input's, and `range` is the input's. */
export function diagnose(
  { sparse, misaligned }: AlignedPair,
  settings: StereoSettings,
  range: Range,
  scale: number,
): Suggestion[] {
  if (!sparse) return []
  const outside = shareOutside(sparse, range, scale)
  // Someone who asks for negative disparities that cover the matches knows what the pair is like.
  const swapped = seemsSwapped(sparse) && (settings.minDisparity === null || outside > STRAYS)
  const rangeGiven = settings.disparities !== null || settings.minDisparity !== null
  return [
    ...(swapped ? [swapViews(settings)] : []),
    ...(misaligned ? [alignRows(sparse, settings, scale)] : []),
    ...(rangeGiven && outside > STRAYS && !swapped ? [estimateRange(range, outside)] : []),
  ]
}
