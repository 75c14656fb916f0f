import type { Measured } from '../image/measured'
import { checkSameSize, colourChannels } from '../image/samples'
import { unitGain } from '../scores/image-scores'
import type { FloatMap } from '../types'

/** A hole in the result is as wrong as can be, yet is not unknown. */
export const HOLE_ERROR = 1e9

/** The absolute error in pixels: NaN where the truth is unknown, and `HOLE_ERROR` where only the result is. */
export function errorMap(result: FloatMap, truth: FloatMap): FloatMap {
  checkSameSize(result, truth, 'the truth')
  const data = truth.data.map((known, p) =>
    !Number.isFinite(known) ? NaN : Number.isFinite(result.data[p]) ? Math.abs(result.data[p] - known) : HOLE_ERROR,
  )
  return { width: truth.width, height: truth.height, data }
}

/** The mean absolute difference over the colour channels, in the units of the first image. NaN where either has a gap. */
export function differenceMap(first: Measured, second: Measured): FloatMap {
  const { width, height } = first
  checkSameSize(second, { width, height, data: { length: width * height } }, 'the first image')
  const gain = 1 / unitGain(first, second)
  const [ofFirst, ofSecond] = [colourChannels(first), colourChannels(second)]
  const colours = Math.max(ofFirst, ofSecond)
  const data = new Float32Array(width * height)
  for (let p = 0; p < data.length; p++) {
    let sum = 0
    for (let c = 0; c < colours; c++)
      sum += Math.abs(
        first.data[p * first.channels + (c % ofFirst)] - gain * second.data[p * second.channels + (c % ofSecond)],
      )
    data[p] = first.missing?.[p] || second.missing?.[p] ? NaN : sum / colours
  }
  return { width, height, data }
}
