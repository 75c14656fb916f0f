import type { FloatMap } from '../types'

const SIGMA = 1.5
const RADIUS = 5
const [C1, C2] = [0.01 ** 2, 0.03 ** 2]
/** The local means of a, b, a² + b² and ab. */
const MOMENTS = 4

/** The window narrows to fit a side shorter than itself. */
function gaussianWindow(side: number): Float64Array {
  const radius = Math.min(RADIUS, (side - 1) >> 1)
  const weights = Float64Array.from({ length: 2 * radius + 1 }, (_, i) => Math.exp(-0.5 * ((i - radius) / SIGMA) ** 2))
  const total = weights.reduce((sum, weight) => sum + weight)
  return weights.map((weight) => weight / total)
}

function rowMoments(a: Float32Array, b: Float32Array, start: number, window: Float64Array, out: Float64Array): void {
  for (let at = 0, p = start; at < out.length; at += MOMENTS, p++) {
    let meanA = 0
    let meanB = 0
    let squares = 0
    let product = 0
    for (let k = 0; k < window.length; k++) {
      const weightedA = window[k] * a[p + k]
      const weightedB = window[k] * b[p + k]
      meanA += weightedA
      meanB += weightedB
      squares += weightedA * a[p + k] + weightedB * b[p + k]
      product += weightedA * b[p + k]
    }
    out[at] = meanA
    out[at + 1] = meanB
    out[at + 2] = squares
    out[at + 3] = product
  }
}

/** A window that holds a gap is left out. */
function addSimilarities(moments: Float64Array, total: { sum: number; windows: number }): void {
  for (let at = 0; at < moments.length; at += MOMENTS) {
    const cross = moments[at] * moments[at + 1]
    const power = moments[at] ** 2 + moments[at + 1] ** 2
    const similarity =
      ((2 * cross + C1) * (2 * (moments[at + 3] - cross) + C2)) / ((power + C1) * (moments[at + 2] - power + C2))
    if (Number.isNaN(similarity)) continue
    total.sum += similarity
    total.windows++
  }
}

/** Wang and others' structural similarity of values from 0 to 1, over every 11x11 Gaussian window inside the image. */
export function ssim(first: FloatMap, second: FloatMap): number {
  const { width, height } = first
  const [across, down] = [gaussianWindow(width), gaussianWindow(height)]
  const columns = width - across.length + 1
  const recentRows = Array.from(down, () => new Float64Array(MOMENTS * columns))
  const moments = new Float64Array(MOMENTS * columns)
  const total = { sum: 0, windows: 0 }
  for (let y = 0; y < height; y++) {
    rowMoments(first.data, second.data, y * width, across, recentRows[y % down.length])
    if (y + 1 < down.length) continue
    moments.fill(0)
    down.forEach((weight, k) => {
      const row = recentRows[(y + 1 + k) % down.length]
      for (let i = 0; i < moments.length; i++) moments[i] += weight * row[i]
    })
    addSimilarities(moments, total)
  }
  return total.sum / total.windows
}
