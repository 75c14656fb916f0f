import type { Arena, Engine } from '../../engine/engine'
import { colourChannels, type Size } from '../image/samples'
import type { Image } from '../types'
import { kernelModule } from './kernels.generated'

/** An 8-bit RGBA image in the engine's memory: the one form that the kernels read. Alpha is 255, or 0 where missing. */
export interface View extends Image {
  readonly channels: 4
  readonly data: Uint8Array
}

/** The sample values that become 0 and 255. */
export interface Levels {
  readonly black: number
  readonly white: number
}

/** With (u, v) measured from the centre, the new pixel (u, v) is the old one at (xu u + xv v, shift + yu u + yv v). */
export interface Warp {
  readonly xu: number
  readonly xv: number
  readonly shift: number
  readonly yu: number
  readonly yv: number
}

function blankView(arena: Arena, { width, height }: Size): View {
  return { width, height, channels: 4, data: arena.empty(Uint8Array, 4 * width * height) }
}

export function packView(engine: Engine, arena: Arena, image: Image, { black, white }: Levels): View {
  const { width, height, channels, data, missing } = image
  const view = blankView(arena, image)
  const samples = arena.share(data)
  const wide = data.BYTES_PER_ELEMENT - 1
  engine
    .parallel(kernelModule)
    .packView(height, samples, wide, channels, width, black, 255 / (white - black), view.data)
  if (samples !== data) arena.free(samples)
  if (missing) for (let p = 0; p < missing.length; p++) if (missing[p]) view.data[4 * p + 3] = 0
  return view
}

export function reduceView(engine: Engine, arena: Arena, view: View, factor: number): View {
  if (factor === 1) return view
  const { width, height, data } = view
  const reduced = blankView(arena, { width: Math.ceil(width / factor), height: Math.ceil(height / factor) })
  engine.parallel(kernelModule).reduceView(reduced.height, data, width, height, factor, reduced.data)
  return reduced
}

export function warpView(engine: Engine, arena: Arena, view: View, { xu, xv, shift, yu, yv }: Warp): View {
  const { width, height, data } = view
  const warped = blankView(arena, view)
  engine.parallel(kernelModule).warpView(height, data, width, height, xu, xv, shift, yu, yv, warped.data)
  return warped
}

export function isGrey({ data }: View): boolean {
  for (let i = 0; i < data.length; i += 4) if (data[i] !== data[i + 1] || data[i] !== data[i + 2]) return false
  return true
}

/** The darkest and brightest samples, but for one in a thousand at each end: hot pixels must not set the range. */
export function usedLevels(images: readonly Image[]): Levels {
  const counts = new Int32Array(65536)
  let total = 0
  for (const image of images) {
    const { data, channels, missing } = image
    const colours = colourChannels(image)
    for (let first = 0; first < data.length; first += channels) {
      if (missing?.[first / channels] || (channels > colours && data[first + colours] === 0)) continue
      for (let i = first; i < first + colours; i++) counts[data[i]]++
      total += colours
    }
  }
  const quantile = (rank: number): number => counts.findIndex((count) => (rank -= count) < 0)
  const black = Math.max(0, quantile(total / 1000))
  return { black, white: Math.max(black + 1, quantile(total - 1 - total / 1000)) }
}
