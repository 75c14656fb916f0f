import type { Arena, Engine } from '../../engine/engine'
import { colourChannels, copyImage, isReal, type AnyImage } from '../image/samples'
import type { Image, Mask } from '../types'
import { BORDER } from './estimate/first-estimate'
import { kernelModule } from './kernels.generated'
import type { Observation } from './observation'
import type { Tile } from './tiles/tiles'
import { viewOf } from './value-range'

/** The restored image as it takes shape, in the engine's memory. It begins as a copy of the input. */
export class Canvas<P extends AnyImage = AnyImage> {
  readonly image: P
  private readonly stabiliser: Float32Array | 0 = 0

  /**
   * With `gapsOnly`, the samples that are not missing are never written. `removedShare` is how much of the noise's
   * variance is gone from what will be painted.
   */
  constructor(
    private readonly engine: Engine,
    arena: Arena,
    { image, mask }: { readonly image: P; readonly mask?: Mask },
    private readonly observation: Observation,
    private readonly gapsOnly: boolean,
    removedShare = 1,
  ) {
    if (observation.stabiliser) {
      const { gain, dark, lowest, slope } = observation.stabiliser
      this.stabiliser = arena.copy(Float32Array, [gain, dark, lowest, slope, removedShare])
    }
    const data = isReal(image)
      ? arena.copy(Float32Array, image.data)
      : image.data instanceof Uint8Array
        ? arena.copy(Uint8Array, image.data)
        : arena.copy(Uint16Array, image.data)
    this.image = { width: image.width, height: image.height, channels: image.channels, data } as P
    if (mask && image.channels > colourChannels(image)) closeTransparency(this.image, mask)
  }

  /** `values` are a tile's planes, laid out as a first estimate's are. */
  paintTile(tile: Tile, values: Float32Array): void {
    const { width, height, channels, data } = this.image
    const { black, white, missing } = this.observation
    const { core } = tile
    const source = [values, tile.width + 2 * BORDER, tile.height + 2 * BORDER] as const
    const place = [core.left - tile.left, core.top - tile.top, core.width, core.left, core.top] as const
    const format = [width, height, channels, data.BYTES_PER_ELEMENT, black, white, this.stabiliser] as const
    this.engine
      .parallel(kernelModule)
      .paint(core.height, ...source, ...place, ...format, this.gapsOnly ? missing : 0, data)
  }

  /** `levels` are whole planes in levels of 255, one under another. */
  paintLevels(levels: ArrayLike<number>): void {
    const { channels, data } = this.image
    const { width, height, colours, black, white, isClipped, missing } = this.observation
    const valueOf = (level: number): number =>
      isClipped ? Math.round((level * white) / 255) : black + (level * white) / 255
    for (let colour = 0, i = 0; colour < colours; colour++)
      for (let pixel = 0; pixel < width * height; pixel++, i++)
        if (!this.gapsOnly || missing[i]) data[pixel * channels + colour] = valueOf(levels[i])
  }

  /** A copy in plain memory. */
  snapshot(): P {
    return copyImage(this.image)
  }

  /** A copy that can be shown: real values are spread between black and white. */
  view(): Image {
    const { black, white } = this.observation
    const image: AnyImage = this.image
    return isReal(image) ? viewOf(image, { black, white: black + white }) : copyImage(image)
  }
}

/** Alpha passes through, unless the mask is the image's own transparency: what is filled there has to show. */
export function closeTransparency({ channels, data }: AnyImage, mask: Mask): void {
  let [mostMasked, leastKnown, mostKnown] = [0, Infinity, 0]
  for (let pixel = 0; pixel < mask.data.length; pixel++) {
    const alpha = data[(pixel + 1) * channels - 1]
    if (mask.data[pixel]) mostMasked = Math.max(mostMasked, alpha)
    else {
      leastKnown = Math.min(leastKnown, alpha)
      mostKnown = Math.max(mostKnown, alpha)
    }
  }
  if (mostMasked >= leastKnown) return
  for (let pixel = 0; pixel < mask.data.length; pixel++)
    if (mask.data[pixel]) data[(pixel + 1) * channels - 1] = mostKnown
}
