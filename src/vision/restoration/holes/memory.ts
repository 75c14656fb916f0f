import type { Size } from '../../image/samples'
import { sizeOf } from './box'
import type { Hole } from './wide-holes'

/** The runtime, and the pyramid and model of one hole. */
const BASE_BYTES = 350e6
/** For each pixel of the picture: the masks, the labels and the copies of a 16-bit colour image. */
const PIXEL_BYTES = 28
/** For each pixel in the box of the largest hole: its lists, and the grids of the blend. */
const BOX_BYTES = 80

/** The peak memory of filling the holes, if the picture were `times` as wide and high. A little on the high side. */
export function textureBytes({ width, height }: Size, holes: readonly Hole[], times: number): number {
  const largest = holes.reduce((most, { box }) => Math.max(most, sizeOf(box).width * sizeOf(box).height), 0)
  return BASE_BYTES + times ** 2 * (PIXEL_BYTES * width * height + BOX_BYTES * largest)
}
