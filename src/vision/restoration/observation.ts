import type { Arena, Engine } from '../../engine/engine'
import { colourChannels, whiteLevel, type Size } from '../image/samples'
import type { Image, Mask } from '../types'
import { kernelModule } from './kernels.generated'
import type { Rectangle } from './tiles/tiles'

/** An image without its alpha, one plane under another, in the engine's memory and in the image's own levels. */
export interface Observation extends Size {
  readonly colours: number
  readonly white: number
  readonly planes: Float32Array
  /** For each sample, non-zero if it is not to be trusted. */
  readonly missing: Uint8Array
}

/** What lies under the mask is not read. */
export function observe(engine: Engine, arena: Arena, image: Image, mask?: Mask): Observation {
  const { width, height, channels, data } = image
  const colours = colourChannels(image)
  const planes = arena.empty(Float32Array, colours * width * height)
  const missing = arena.empty(Uint8Array, planes.length)
  const scratch = engine.arena()
  try {
    const used = scratch.zeros(Uint16Array, 2)
    const [samples, marks] = [scratch.share(data), mask ? scratch.share(mask.data) : 0]
    const { splitChannels } = engine.parallel(kernelModule)
    splitChannels(height, samples, data.BYTES_PER_ELEMENT, channels, marks, width, height, planes, missing, used)
    const white = whiteLevel({ width: 1, height: 1, channels: 1, data: used.subarray(0, 1) })
    return { width, height, colours, white, planes, missing }
  } finally {
    scratch.release()
  }
}

export function hasGaps({ width, height, colours, missing }: Observation, part: Rectangle): boolean {
  for (let colour = 0; colour < colours; colour++)
    for (let y = part.top; y < part.top + part.height; y++)
      for (let x = 0, i = (colour * height + y) * width + part.left; x < part.width; x++)
        if (missing[i + x]) return true
  return false
}
