import { seededRandom } from '../../../solver/random'
import type { PlaneSample } from './best-plane'
import type { GridMap } from './grid-map'
import type { Window } from './window'

const SAMPLES = 800
/** Fewer marked pixels than this, as a pin has, are too few to judge a plane by. */
const LEAST_MARKED = 20
/** A pixel looks like the marked ones if it is near the third nearest of this many of their colours. */
const PALETTE = 16
const NEAREST = 2
/** In levels of 255: the difference in colour at which a pixel's say has fallen to 1/e. */
const COLOUR_FALLOFF = 8
/** The map around the marks was not called wrong, so even its doubtful pixels are trusted a little. */
const LEAST_TRUST = 0.1
/** Around a point, the map is probably as wrong as it was there. */
const POINT_TRUST = 0.25

/**
 * Pixels of the window to choose a plane by: the marked ones by their costs alone, and those around them, as far as they
 * look like the same surface, by their disparities too.
 */
export function samplesOf(
  map: GridMap,
  window: Window,
  marked: readonly number[],
  around: readonly number[],
): PlaneSample[] {
  const { energy, disparities, confidence, colourAt } = map
  const random = seededRandom(1)
  const draw = (from: readonly number[]): { x: number; y: number; p: number } => {
    const i = from[Math.floor(random() * from.length)]
    const [x, y] = [window.left + (i % window.width), window.top + Math.floor(i / window.width)]
    return { x, y, p: y * energy.grid.width + x }
  }
  const isPoint = marked.length <= LEAST_MARKED
  const palette = Array.from({ length: PALETTE }, () => colourAt(draw(marked).p))
  return Array.from({ length: SAMPLES }, (_, index) => {
    const isMarked = !around.length || (index % 2 === 0 && !isPoint)
    const { x, y, p } = draw(isMarked ? marked : around)
    const own = colourAt(p)
    const unlike = palette
      .map((colour) => Math.max(...colour.map((level, k) => Math.abs(level - own[k]))))
      .sort((a, b) => a - b)[NEAREST]
    const weight = isMarked ? 1 : Math.exp(-unlike / COLOUR_FALLOFF)
    return {
      x,
      y,
      disparity: disparities[p],
      confidence: confidence[p],
      weight,
      trust: isMarked ? 0 : isPoint ? POINT_TRUST * confidence[p] : LEAST_TRUST + confidence[p],
    }
  })
}
