// How far the views themselves bear out each disparity, and a warning when they bear out few.
import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import type { CheckedCosts } from '../matching/checked-costs'
import type { View } from '../views'

/** From 0 to 1. It is above 1/4 where the label matches better than every one that is not next to it. */
export function confidenceOf(
  engine: Engine,
  arena: Arena,
  { volume, priors }: Pick<CheckedCosts, 'volume' | 'priors'>,
  labeling: Uint16Array,
  inconsistency: Uint8Array,
): Float32Array {
  const { width, height, labels, stride, costs, origins, gaps } = volume
  const confidence = arena.empty(Float32Array, width * height)
  const packed = arena.copy(
    Uint32Array,
    priors.flatMap(({ expected, weight, reach }) => [expected.byteOffset, weight, reach]),
  )
  const doubts = [inconsistency, gaps?.left.pixels ?? inconsistency] as const
  engine
    .parallel(kernelModule)
    .confidenceOf(height, labeling, costs, origins, ...doubts, width, labels, stride, packed, priors.length, confidence)
  return confidence
}

/** The confidence of a label that ties with its best rival. */
export const TIE = 0.25
/** With a smaller share of matched pixels, most of a map is inferred. */
const LEAST_MATCHED = 0.3

/** Missing pixels do not count: the user knows of them. */
export function matchingWarnings({ data }: View, confidence: Float32Array): string[] {
  let [present, matched] = [0, 0]
  for (let p = 0; p < confidence.length; p++) {
    if (data[4 * p + 3]) present++
    if (confidence[p] > TIE) matched++
  }
  if (matched >= LEAST_MATCHED * present) return []
  return [
    `Only ${Math.floor((100 * matched) / present)}% of the pixels have a clear match in the other view, so much of the map is a guess: see its confidence. The views may be too plain, dark or unlike, or the range may miss the scene.`,
  ]
}
