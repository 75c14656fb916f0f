// Lenses and calibrations leave the rows of a rectified pair a fraction of a pixel apart, by an amount that drifts over
// the picture. Near a level edge that is worth many pixels of disparity. Patches are tracked (Lucas and Kanade, 1981)
// from a low-resolution map, and a cubic surface is fitted to their vertical moves by reweighted least squares.
import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import { solveSymmetric } from '../model/linear-system'
import type { LowResolutionMap } from '../range/low-resolution-map'
import { reducePair, type Pair } from './features'

/** How much lower the right view lies at (u, v), which run from -1 to 1 over it. */
interface Drop {
  readonly u: number
  readonly v: number
  readonly drop: number
  readonly variance: number
}

/** Larger views are reduced for tracking, and all lengths here are in the reduced pixels. */
const MOST_PIXELS = 600_000
const PROBES = 800
const PROBE_FLOATS = 4
const LEAST_DROPS = 60
/** Neighbouring pixels share their noise, so a patch's variance is this many times what it seems. */
const CORRELATION = 4
/** No patch is trusted to better than this. */
const LEAST_DEVIATION = 0.1
/** What is expected of each coefficient before any patch is seen. */
const PRIOR_DEVIATION = 0.15
const ROUNDS = 4
/** Resampling blurs a little, so a smaller drift, as a root mean square, is better left alone. */
const LEAST_DRIFT = 0.06
/** The power of u in each of the cubic's terms. */
const POWERS = [0, 0, 0, 0, 1, 1, 1, 2, 2, 3]

function termsAt(u: number, v: number): number[] {
  return [1, v, v * v, v * v * v, u, u * v, u * v * v, u * u, u * u * v, u * u * u]
}

function trackPatches(engine: Engine, arena: Arena, pair: Pair, map: LowResolutionMap, factor: number): Drop[] {
  const { left, right } = reducePair(engine, arena, pair, factor)
  const { width, height } = left
  const step = Math.ceil(Math.sqrt(map.data.length / PROBES))
  const place = (inMap: number): number => Math.floor(((inMap + 0.5) * map.factor) / factor)
  const starts: number[] = []
  for (let y = step >> 1; y < map.height; y += step)
    for (let x = step >> 1, p = y * map.width + x; x < map.width; x += step, p += step)
      if (map.confidence[p]) starts.push(place(x), place(y), map.data[p] / factor, 0)
  const probes = arena.copy(Float32Array, starts)
  const scratch = arena.empty(Uint8Array, engine.threads * engine.kernels(kernelModule).driftScratchBytes())
  engine
    .parallel(kernelModule)
    .trackPatch(probes.length / PROBE_FLOATS, left.data, right.data, width, height, scratch, probes)
  const drops: Drop[] = []
  for (let at = 0; at < probes.length; at += PROBE_FLOATS) {
    const [u, v] = [(2 * probes[at] + 1) / width - 1, (2 * probes[at + 1] + 1) / height - 1]
    if (probes[at + 3] < 1)
      drops.push({ u, v, drop: probes[at + 2], variance: CORRELATION * probes[at + 3] + LEAST_DEVIATION ** 2 })
  }
  return drops
}

/** The terms' coefficients, and the root mean square of that surface at the drops. */
function fitCubic(drops: readonly Drop[]): { coefficients: Float64Array; drift: number } {
  const size = POWERS.length
  const terms = drops.map(({ u, v }) => termsAt(u, v))
  let coefficients: Float64Array = new Float64Array(size)
  const fitted = (i: number): number => {
    let sum = 0
    for (let k = 0; k < size; k++) sum += terms[i][k] * coefficients[k]
    return sum
  }
  for (let round = 1; round <= ROUNDS; round++) {
    const [matrix, sums] = [new Float64Array(size * size), new Float64Array(size)]
    for (let k = 0; k < size; k++) matrix[k * size + k] = PRIOR_DEVIATION ** -2
    for (let i = 0; i < drops.length; i++) {
      // Cauchy's weights, with a scale that shrinks as the fit settles.
      const weight = 1 / (drops[i].variance + ((drops[i].drop - fitted(i)) * (round / ROUNDS)) ** 2)
      const row = terms[i]
      for (let j = 0; j < size; j++) {
        sums[j] += weight * row[j] * drops[i].drop
        for (let k = 0; k <= j; k++) matrix[j * size + k] += weight * row[j] * row[k]
      }
    }
    coefficients = solveSymmetric(matrix, sums)
  }
  return { coefficients, drift: Math.sqrt(drops.reduce((sum, _, i) => sum + fitted(i) ** 2, 0) / drops.length) }
}

/** The pair with the right view's rows moved to where the left view has them. */
export function withoutRowDrift(engine: Engine, arena: Arena, pair: Pair, map: LowResolutionMap): Pair {
  const { width, height, data } = pair.right
  const factor = Math.ceil(Math.sqrt((width * height) / MOST_PIXELS))
  const work = engine.arena()
  try {
    const drops = trackPatches(engine, work, pair, map, factor)
    if (drops.length < LEAST_DROPS) return pair
    const { coefficients, drift } = fitCubic(drops)
    if (drift < LEAST_DRIFT) return pair
    const cubics = work.zeros(Float32Array, 4 * height)
    for (let y = 0; y < height; y++)
      termsAt(1, (2 * y + 1) / height - 1).forEach(
        (term, k) => (cubics[4 * y + POWERS[k]] += factor * coefficients[k] * term),
      )
    const raised = arena.empty(Uint8Array, data.length)
    engine.parallel(kernelModule).raiseRow(height, data, width, height, cubics, raised)
    return { left: pair.left, right: { ...pair.right, data: raised } }
  } finally {
    work.release()
  }
}
