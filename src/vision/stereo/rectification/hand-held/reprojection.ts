// Carries pictures and maps between the views as they were given and the rectified ones.
import type { Arena, Engine, NumberArray } from '../../../../engine/engine'
import { invert, rectifyingMap, unrectifyingMap } from '../../../geometry/homography'
import type { Homographies, PixelMap, SelfRectification, Side } from '../../../geometry/homography'
import { colourChannels, type Size } from '../../../image/samples'
import type { FloatMap, Image, Plane } from '../../../types'
import { kernelModule } from './kernels.generated'

/** Disparities that differ by more than this are of two surfaces, and are not mixed. */
const SAME_SURFACE = 1

/** Adds to `missing` the pure black that reaches in from the border, as an editor leaves it when it turns a picture. */
function withoutPadding(image: Image): Uint8Array {
  const { width, height, channels, data } = image
  const missing = image.missing ? Uint8Array.from(image.missing) : new Uint8Array(width * height)
  const last = colourChannels(image) - 1
  const walk = (p: number, step: number, count: number): void => {
    for (; count-- && !(data[p * channels] | data[p * channels + (last >> 1)] | data[p * channels + last]); p += step)
      missing[p] = 1
  }
  for (let y = 0; y < height; y++) {
    walk(y * width, 1, width)
    walk((y + 1) * width - 1, -1, width)
  }
  for (let x = 0; x < width; x++) {
    walk(x, width, height)
    walk((height - 1) * width + x, -width, height)
  }
  return missing
}

/** The result lies in the arena. */
export function rectifiedView(engine: Engine, arena: Arena, image: Image, maps: Homographies, side: Side): Image {
  const { width, height } = maps
  const { channels } = image
  const { centreX = 0, centreY = 0, k = 0 } = maps.distortion?.[side] ?? {}
  const wide = image.data.BYTES_PER_ELEMENT - 1
  const count = width * height * channels
  const data = wide ? arena.empty(Uint16Array, count) : arena.empty(Uint8Array, count)
  const missing = arena.empty(Uint8Array, width * height)
  const scratch = engine.arena()
  try {
    const map = scratch.copy(Float64Array, [...invert(maps[side]), centreX, centreY, k])
    const [samples, gaps] = [scratch.share(image.data), scratch.share(withoutPadding(image))]
    const { resample } = engine.parallel(kernelModule)
    resample(height, samples, gaps, wide, channels, image.width, image.height, map, width, data, missing)
  } finally {
    scratch.release()
  }
  return { width, height, channels, data, missing }
}

function nearestIndex(x: number, y: number, { width, height }: Size): number {
  const column = x > 0 ? Math.min(Math.round(x), width - 1) : 0
  return (y > 0 ? Math.min(Math.round(y), height - 1) : 0) * width + column
}

/** For each pixel of `to`, the nearest of `from`. */
function nearestPixels(to: Size, from: Size, map: PixelMap): Int32Array {
  const pixels = new Int32Array(to.width * to.height)
  for (let y = 0, p = 0; y < to.height; y++)
    for (let x = 0; x < to.width; x++) {
      const source = map({ x, y })
      pixels[p++] = nearestIndex(source.x, source.y, from)
    }
  return pixels
}

function gather<Data extends NumberArray>(source: Data, pixels: Int32Array, { width, height }: Size): Plane<Data> {
  // A Node Buffer is a Uint8Array whose constructor must not be called.
  const Values = source instanceof Uint8Array ? Uint8Array : source.constructor
  const data = new (Values as new (length: number) => Data)(pixels.length)
  for (let p = 0; p < pixels.length; p++) data[p] = source[pixels[p]]
  return { width, height, data }
}

/** Of planes over the left view. */
export class Reprojection {
  private rectifiedPixels?: Int32Array

  constructor(
    readonly given: Size,
    readonly rectification: SelfRectification,
  ) {}

  toGiven<Data extends NumberArray>({ data }: Plane<Data>): Plane<Data> {
    this.rectifiedPixels ??= nearestPixels(this.given, this.rectification, rectifyingMap(this.rectification, 'left'))
    return gather(data, this.rectifiedPixels, this.given)
  }

  /** Beyond the given view, its border is repeated. */
  toRectified<Data extends NumberArray>({ data }: Plane<Data>): Plane<Data> {
    const { rectification, given } = this
    return gather(data, nearestPixels(rectification, given, unrectifyingMap(rectification, 'left')), rectification)
  }

  /** As `toGiven`, but bilinear within a surface. */
  disparitiesToGiven(map: FloatMap): FloatMap {
    const { width, height, data } = map
    const result = this.toGiven(map)
    const rectify = rectifyingMap(this.rectification, 'left')
    for (let row = 0, p = 0; row < result.height; row++)
      for (let column = 0; column < result.width; column++, p++) {
        const { x, y } = rectify({ x: column, y: row })
        if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) continue
        const at = Math.floor(y) * width + Math.floor(x)
        const a = data[at]
        const b = data[at + 1]
        const c = data[at + width]
        const d = data[at + width + 1]
        if (!(Math.max(a, b, c, d) - Math.min(a, b, c, d) <= SAME_SURFACE)) continue
        const upper = a + (x % 1) * (b - a)
        result.data[p] = upper + (y % 1) * (c + (x % 1) * (d - c) - upper)
      }
    return result
  }
}
