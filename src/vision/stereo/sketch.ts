import type { FloatMap } from '../types'
import type { SurveyedPair } from './alignment'
import { smoothGuess } from './evidence'
import { reducePair } from './features'
import { matchingCosts } from './matching-costs'
import { overlapping, rangeBetween, scaleRange, type Range } from './range'
import type { Run } from '../run'
import { quantile } from './survey'
import { cheapestFromRight, checkViews, disparitiesOf, fullBand } from './volume'

/** A small, quick map. Its disparities are in the pixels of the pair that it was made from. */
export interface Sketch extends FloatMap {
  readonly doubts: Uint8Array
  /** How many times smaller it is than the pair. */
  readonly factor: number
}

export async function sketchPair(run: Run, pair: SurveyedPair, range: Range, mostPixels: number): Promise<Sketch> {
  const { engine } = run
  const factor = Math.ceil(Math.sqrt((pair.left.width * pair.left.height) / mostPixels))
  return run.briefly(async (arena) => {
    const { left, right } = reducePair(engine, arena, pair, factor)
    const band = fullBand(arena, left, scaleRange(range, 1 / factor))
    const volume = matchingCosts(engine, arena, { left, right }, band, false)
    const disparities = disparitiesOf(engine, arena, volume, await smoothGuess(run, left, volume), true)
    const doubts = new Uint8Array(
      checkViews(engine, arena, left, disparities, cheapestFromRight(engine, arena, volume)),
    )
    return {
      width: left.width,
      height: left.height,
      data: disparities.map((disparity) => disparity * factor),
      doubts,
      factor,
    }
  })
}

const ESTIMATE_PIXELS = 40_000
/** A patch of the sketch that is smaller than this share of it may be a false match. */
const LEAST_PATCH = 0.002
/** The share of the range that is added at each end, for what the sketch misses. */
const MARGIN = 0.08

/** The lowest and highest disparities of the trusted pixels that form large, smooth patches. */
function extremes({ width, data, doubts, factor }: Sketch): [number, number] {
  const seen = doubts.slice()
  const patch = new Int32Array(data.length)
  let [lowest, highest] = [Infinity, -Infinity]
  for (let seed = 0; seed < data.length; seed++) {
    if (seen[seed]) continue
    let size = 0
    const join = (p: number, from: number): void => {
      if (seen[p] !== 0 || Math.abs(data[p] - data[from]) > factor) return
      seen[p] = 1
      patch[size++] = p
    }
    join(seed, seed)
    for (let i = 0; i < size; i++) {
      const p = patch[i]
      if (p % width) join(p - 1, p)
      if ((p + 1) % width) join(p + 1, p)
      if (p >= width) join(p - width, p)
      if (p + width < data.length) join(p + width, p)
    }
    if (size < LEAST_PATCH * data.length) continue
    for (const p of patch.subarray(0, size)) {
      lowest = Math.min(lowest, data[p])
      highest = Math.max(highest, data[p])
    }
  }
  return [lowest, highest]
}

/** Sketches a generous range around the matched corners, and keeps the part of it that the scene uses. */
export async function estimateRange(run: Run, pair: SurveyedPair): Promise<Range> {
  const { width } = pair.left
  const corners = pair.survey?.disparities ?? [0]
  const [low, high] = [quantile(corners, 0.02), quantile(corners, 0.98)]
  const reach = pair.survey ? Math.max(width / 12, (high - low) / 2) : width / 4
  const searched = overlapping(rangeBetween(low - reach, high + reach), width)
  const sketch = await sketchPair(run, pair, searched, ESTIMATE_PIXELS)
  const [lowest, highest] = extremes(sketch)
  const [from, to] = [Math.min(low, lowest), Math.max(high, highest)]
  const margin = sketch.factor + MARGIN * (to - from)
  return overlapping(rangeBetween(from - margin, to + margin), width)
}
