import type { Arena, Engine } from '../../engine/engine'
import { colourChannels, isReal, whiteLevel, type AnyImage, type Size } from '../image/samples'
import type { Mask } from '../types'
import { kernelModule } from './kernels.generated'
import type { Rectangle } from './tiles/tiles'
import { valueRange, type ValueRange } from './value-range'

/** The level v of 255 counts (v - dark) / gain photons, and is held as (their Anscombe transform - lowest) / slope. */
export interface Stabiliser {
  readonly gain: number
  readonly dark: number
  readonly lowest: number
  readonly slope: number
}

/** An image without its alpha, one plane under another, in the engine's memory and in the image's own units. */
export interface Observation extends Size {
  readonly colours: number
  /** The image's value where the planes have 0. */
  readonly black: number
  /** In the planes. */
  readonly white: number
  /** Whether values end at black and white. Real values do not, and those two only set their scale. */
  readonly isClipped: boolean
  /** Present if the planes were transformed, so that their noise is the same at every brightness. */
  readonly stabiliser?: Stabiliser
  readonly planes: Float32Array
  /** For each sample, non-zero if it is not to be trusted. */
  readonly missing: Uint8Array
}

/** What lies under the mask is not read. A real image's `range` is that of its bulk, unless it is given. */
export function observe(engine: Engine, arena: Arena, image: AnyImage, mask?: Mask, range?: ValueRange): Observation {
  const { width, height, channels, data } = image
  const colours = colourChannels(image)
  const planes = arena.empty(Float32Array, colours * width * height)
  const missing = arena.empty(Uint8Array, planes.length)
  const scratch = engine.arena()
  try {
    const used = scratch.zeros(Uint16Array, 2)
    const [samples, marks] = [scratch.share(data), mask ? scratch.share(mask.data) : 0]
    const { splitChannels } = engine.parallel(kernelModule)
    const real = isReal(image) ? (range ?? valueRange(image, mask)) : undefined
    const black = real?.black ?? 0
    splitChannels(height, samples, data.BYTES_PER_ELEMENT, channels, black, marks, width, height, planes, missing, used)
    const white = real
      ? Math.fround(real.white - black)
      : whiteLevel({ width: 1, height: 1, channels: 1, data: used.subarray(0, 1) })
    return { width, height, colours, black, white, isClipped: !real, planes, missing }
  } finally {
    scratch.release()
  }
}

/** The box of the missing samples in `part`, widened by `margin` as far as that goes. Undefined if there are none. */
export function gapsWithin(
  { width, height, colours, missing }: Observation,
  part: Rectangle,
  margin: number,
): Rectangle | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (let colour = 0; colour < colours; colour++)
    for (let y = part.top; y < part.top + part.height; y++)
      for (let x = part.left, row = (colour * height + y) * width; x < part.left + part.width; x++) {
        if (!missing[row + x]) continue
        left = Math.min(left, x)
        right = Math.max(right, x)
        top = Math.min(top, y)
        bottom = Math.max(bottom, y)
      }
  if (left > right) return undefined
  ;[left, top] = [Math.max(part.left, left - margin), Math.max(part.top, top - margin)]
  right = Math.min(part.left + part.width, right + 1 + margin)
  bottom = Math.min(part.top + part.height, bottom + 1 + margin)
  return { left, top, width: right - left, height: bottom - top }
}

/** At half the size, rounded up. A sample is missing if most of its four are. */
export function halved(engine: Engine, arena: Arena, observation: Observation): Observation {
  const [width, height] = [observation.width, observation.height].map((side) => Math.ceil(side / 2))
  const planes = arena.empty(Float32Array, observation.colours * width * height)
  const { halvePlanes } = engine.parallel(kernelModule)
  const missing = arena.empty(Uint8Array, planes.length)
  const source = [observation.planes, observation.missing, observation.width, observation.height] as const
  halvePlanes(observation.colours * height, ...source, planes, missing)
  return { ...observation, width, height, planes, missing, isClipped: false }
}
