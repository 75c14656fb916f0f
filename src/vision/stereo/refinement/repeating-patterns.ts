// Tiles, fences and studs match again a whole period off, sometimes better than in their true place. The solver cannot
// tell, and a band of labels does not even hold the other match, so the overview is asked.
import { resizeNearest } from '../../image/resize'
import type { Size } from '../../image/samples'
import type { Plane } from '../../types'
import type { Maps } from '../model/problem'
import type { Rivals } from '../range/low-resolution-map'
import { highestOf, type Range } from '../range/range'
import { TIE } from './confidence'

/** A place is in a pattern if most places within this many of it have a second match. */
const REACH = 3
/** Smaller patterns, as a share of the view, are held in place by what surrounds them. */
const LEAST_SHARE = 0.05
/** A range that leaves fewer of a pattern's places a second match has settled it. */
const LEAST_IN_RANGE = 1 / 3

function patternsIn({ width, height, data }: Rivals): Plane<Uint8Array> {
  const votes = new Uint8Array(width * height)
  for (let p = 0; p < votes.length; p++) {
    if (Number.isNaN(data[2 * p]) && Number.isNaN(data[2 * p + 1])) continue
    const [x, y] = [p % width, Math.floor(p / width)]
    for (let row = Math.max(0, y - REACH); row <= Math.min(height - 1, y + REACH); row++)
      for (let column = Math.max(0, x - REACH); column <= Math.min(width - 1, x + REACH); column++)
        votes[row * width + column]++
  }
  for (let p = 0; p < votes.length; p++) votes[p] = Number(2 * votes[p] > (2 * REACH + 1) ** 2)
  return { width, height, data: votes }
}

/** Where the marked places mostly are, in words. */
function placeOf({ width, height, data }: Plane<Uint8Array>, count: number): string {
  let [x, y] = [0, 0]
  for (let p = 0; p < data.length; p++) {
    x += (data[p] * (p % width)) / (count * width)
    y += (data[p] * Math.floor(p / width)) / (count * height)
  }
  const words = [['top', '', 'bottom'][Math.floor(3 * y)], ['left', '', 'right'][Math.floor(3 * x)]]
  return words.filter(Boolean).join(' ') || 'middle'
}

/** The maps, of the given size, with a warning and no more confidence than a tie's on any large repeating pattern. */
export function doubtingPatterns(maps: Maps, size: Size, rivals: Rivals, range: Range): Maps {
  const patterns = patternsIn(rivals)
  const [lowest, highest] = [range.lowest, highestOf(range)]
  let [count, inRange] = [0, 0]
  for (let p = 0; p < patterns.data.length; p++) {
    count += patterns.data[p]
    if (rivals.data[2 * p] >= lowest || rivals.data[2 * p + 1] <= highest) inRange += patterns.data[p]
  }
  const share = count / patterns.data.length
  if (share < LEAST_SHARE || inRange < LEAST_IN_RANGE * count) return maps
  const { data } = resizeNearest(patterns, size.width, size.height)
  const warning =
    `A pattern repeats along the rows over ${Math.round(100 * share)}% of the view, around its ${placeOf(patterns, count)}. ` +
    'It also matches a whole period off, so its depth may be wrong, and its confidence is low. ' +
    'If it is wrong, correct it with a surface and a pin, or give a range that holds only the true match.'
  return {
    ...maps,
    confidence: maps.confidence?.map((confidence, p) => (data[p] && confidence > TIE ? TIE : confidence)),
    warnings: [...(maps.warnings ?? []), warning],
  }
}
