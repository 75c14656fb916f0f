import type { Energy } from '../solver/model'
import type { Step, Termination } from '../solver/solution'
import type { SelfRectification } from '../vision/geometry/homography'
import type { FoundNoise } from '../vision/restoration/noise/found-noise'
import type { DenoiseOptions } from '../vision/restoration/settings'
import type { Correction } from '../vision/stereo/corrections/corrections'
import type { StereoOptions } from '../vision/stereo/settings'
import type { FloatMap, Image, LabelMap, Mask, Plane, Segments, Suggestion } from '../vision/types'

/** Levels between black and white. A plain array has 8 bits, or 16 if a sample is above 255. */
export type LevelSamples = Uint8Array | Uint8ClampedArray | Uint16Array | readonly number[]
/** Values in units of their own, with no black and no white. NaN is a gap. */
export type RealSamples = Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint32Array
export type AnySamples = LevelSamples | RealSamples

/** Interleaved samples, top row first: an `ImageData`, say. The array's type gives the depth. */
export interface ImageInput<Data extends AnySamples = LevelSamples> {
  readonly width: number
  readonly height: number
  /** 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA. The length of `data` tells, unless it is given. */
  readonly channels?: number
  readonly data: Data
}

/** A value for each pixel, top row first: an array, or a map such as a result has. */
export type PixelValues<Value> = ArrayLike<Value> | Plane<ArrayLike<Value>>

export interface ImageOptions {
  /** A number for each pixel, from 1, or 0 for none. The pixels of each number are a clique. */
  readonly segments?: PixelValues<number>
  /** The `labels` of an earlier result, to start from. */
  readonly start?: LabelMap
  /** Aborting ends the run normally, with the best result so far. */
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: { readonly stage: string; readonly fraction: number; readonly step?: Step }) => void
}

export interface CorrectionOptions {
  /** Painted surfaces and pinned points, applied in their order. */
  readonly corrections?: readonly Correction[]
  /** A disparity in pixels where one is known, such as from a laser scanner, and NaN elsewhere. */
  readonly known?: PixelValues<number>
}

export interface ImageSolution<Settings> {
  /** In full, with what was estimated filled in: the same settings repeat the run. */
  readonly settings: Settings
  readonly labels: LabelMap
  readonly segments?: Segments
  readonly energy: Energy
  /** No labeling has a lower energy, or none within `boundScope` when there is one. */
  readonly lowerBound: number | null
  /** The sum of each pixel's cheapest cost. The gap is (energy - lowerBound) / (lowerBound - floor). */
  readonly floor: number
  readonly boundScope?: string
  readonly termination: Termination
  readonly seconds: number
  readonly log: readonly Step[]
  readonly warnings: readonly string[]
  readonly suggestions: readonly Suggestion[]
}

export type PairOptions = StereoOptions & {
  /** False takes the views as they are, even if their rows do not line up. */
  readonly rectify?: boolean
}

export interface StereoSolution extends ImageSolution<PairOptions> {
  /** Of the left view, in pixels. */
  readonly disparity: FloatMap
  /** From 0 to 1. */
  readonly confidence?: FloatMap
  readonly occlusion?: Mask
  /** Of a pair that was rectified from its own pictures. The maps lie over the left view as it was given. */
  readonly rectification?: SelfRectification
}

export interface RestorationSolution<
  Settings = DenoiseOptions,
  Data extends AnySamples = LevelSamples,
> extends ImageSolution<Settings> {
  /** With the input's channels and depth. Real values come back in their own units and kind of array. */
  readonly restored: Omit<Image, 'data'> & { readonly data: Data extends RealSamples ? Data : Image['data'] }
  /** What `denoise` found. `describeNoise` puts it into words. */
  readonly noise?: FoundNoise
}
