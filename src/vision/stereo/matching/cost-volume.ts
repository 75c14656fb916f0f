import type { Arena, Engine } from '../../../engine/engine'
import type { Model } from '../../../solver/model'
import type { Size } from '../../image/samples'
import { kernelModule } from '../kernels.generated'
import type { Range } from '../range/range'

/** The disparities that each pixel may take: label l of pixel p is `origins[p] + l`. */
export interface Band extends Size {
  readonly labels: number
  readonly origins: Int32Array
  /** The origin of every pixel, if they all have the same. */
  readonly sharedOrigin?: number
}

/** Pixel p's cost for label l is `costs[p * stride + l]`. */
export interface Volume extends Band {
  readonly costs: Uint16Array
  readonly stride: number
}

/** Draws each pixel to an expected disparity, if that is not NaN: `weight` for each pixel that it is off, up to `reach`. */
export interface Prior {
  readonly expected: Float32Array
  readonly weight: number
  readonly reach: number
}

export function addPrior(engine: Engine, volume: Volume, { expected, weight, reach }: Prior): void {
  const { width, height, origins, stride, costs } = volume
  engine.parallel(kernelModule).addPrior(height, expected, weight, reach, origins, width, stride, costs)
}

export function strideOf(labels: number): number {
  return 8 * Math.ceil(labels / 8)
}

export function fullBand(arena: Arena, { width, height }: Size, { lowest, count }: Range): Band {
  const origins = lowest
    ? arena.empty(Int32Array, width * height).fill(lowest)
    : arena.zeros(Int32Array, width * height)
  return { width, height, labels: count, origins, sharedOrigin: lowest }
}

export function blankVolume(arena: Arena, band: Band): Volume {
  const stride = strideOf(band.labels)
  return { ...band, stride, costs: arena.empty(Uint16Array, band.width * band.height * stride) }
}

export function dataModel(volume: Volume): Omit<Model, 'distance'> {
  const { width, height, labels, costs, stride, origins, sharedOrigin } = volume
  const unary = { values: costs, stride }
  return { variables: width * height, labels, unary, origins: sharedOrigin === undefined ? origins : undefined }
}

export function cheapestLabels(engine: Engine, arena: Arena, volume: Volume): Uint16Array {
  const { width, height, labels, stride, costs } = volume
  const labeling = arena.empty(Uint16Array, width * height)
  engine.parallel(kernelModule).cheapestLabels(height, costs, width, labels, stride, labeling)
  return labeling
}

/** The same costs, by the right view's pixels. All pixels must share their origin. */
export function costsFromRight(engine: Engine, arena: Arena, volume: Volume): Volume {
  const { width, height, stride, costs, origins } = volume
  const sheared = blankVolume(arena, volume)
  engine.parallel(kernelModule).costsFromRight(height, costs, origins[0], width, stride, sheared.costs)
  return sheared
}

/** The right view's map as the left view's costs have it. It is NaN where no label leads. */
export function cheapestFromRight(engine: Engine, arena: Arena, volume: Volume): Float32Array {
  const { width, height, labels, stride, costs, origins } = volume
  const right = arena.empty(Float32Array, width * height)
  const scratch = arena.empty(Uint8Array, 4 * (width + 16) * engine.threads + 16)
  engine.parallel(kernelModule).cheapestFromRight(height, costs, origins, width, labels, stride, scratch, right)
  return right
}

export function disparitiesOf(
  engine: Engine,
  arena: Arena,
  volume: Volume,
  labeling: Uint16Array,
  subpixel: boolean,
): Float32Array {
  const { width, height, labels, stride, costs, origins } = volume
  const disparities = arena.empty(Float32Array, width * height)
  engine
    .parallel(kernelModule)
    .disparitiesOf(height, arena.share(labeling), costs, origins, width, labels, stride, Number(subpixel), disparities)
  return disparities
}

/** 0 where the two views' maps agree, 1 where they do not, and 2 where the right view cannot see the pixel. */
export function checkViews(
  engine: Engine,
  arena: Arena,
  { width, height }: Size,
  left: Float32Array,
  right: Float32Array,
): Uint8Array {
  const inconsistency = arena.empty(Uint8Array, width * height)
  engine.parallel(kernelModule).checkViews(height, left, right, width, inconsistency)
  return inconsistency
}
