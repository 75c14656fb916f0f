import type { Energy, Model } from '../solver/model'
import type { Step, Termination } from '../solver/solution'

/** Interleaved samples, top row first. Channels: 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA. The array gives the depth. */
export interface Image {
  readonly width: number
  readonly height: number
  readonly channels: number
  readonly data: Uint8Array | Uint16Array
  /** Non-zero for each pixel that holds no data, such as one that was NaN or lies outside a rectified view. */
  readonly missing?: Uint8Array
}

/** An image whose samples are in units of their own, with no black and no white. NaN is a gap. */
export interface RealImage extends Omit<Image, 'data' | 'missing'> {
  readonly data: Float32Array
}

/** One value for each pixel, top row first. */
export interface Plane<Data> {
  readonly width: number
  readonly height: number
  readonly data: Data
}

/** Disparities in pixels, or another real value. Where it is unknown, the value is not finite. */
export type FloatMap = Plane<Float32Array>
/** Non-zero marks a pixel. */
export type Mask = Plane<Uint8Array>
/** A segment's number, from 1. Pixels with 0 are in none. */
export type Segments = Plane<Int32Array>
export type LabelMap = Plane<Uint16Array>

/** Pixel p's cost for label l is `data[p * labels + l]`. */
export interface CostVolume extends Plane<Uint16Array | Float32Array | Float64Array> {
  readonly labels: number
}

export interface ImageProgress {
  /** What is being done, in a word or two. */
  readonly stage: string
  /** A rough share of the whole run, from 0 to 1. */
  readonly fraction: number
  /** Absent outside the solver, and while it works on another energy than the one reported. */
  readonly step?: Step
  /** Makes the current disparity map or restored image. Call it only when it will be shown, and only in the callback. */
  readonly picture?: () => FloatMap | Image
  /** Makes the best labels so far, in the form that `RunControl.start` takes. Call it only in the callback. */
  readonly labels?: () => LabelMap
}

/** Where a run that works part by part keeps the finished ones, so that it can go on if its process is killed. */
export interface PartStore {
  /** What the same run kept before, from its first part on. */
  readonly finished: readonly Uint8Array[]
  /** Parts are kept in order. Any that were kept from `index` on are dropped. */
  keep(index: number, part: Uint8Array): void
}

export interface RunControl {
  /** The labels of an earlier result, to start from. */
  readonly start?: LabelMap
  readonly parts?: PartStore
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: ImageProgress) => void
}

/** A change of settings that would answer a warning. */
export interface Suggestion {
  readonly label: string
  readonly warning: string
  readonly settings: Readonly<Record<string, number | string | boolean | null>>
}

export interface ImageResult<Settings> {
  /** In full, with what was estimated filled in: the same settings repeat the run. */
  readonly settings: Settings
  /** Counted from 0 over the whole range, also where the solver worked on a band of it. */
  readonly labels: LabelMap
  readonly energy: Energy
  readonly lowerBound: number | null
  readonly floor: number
  /** What the bound covers, as a phrase, when that is less than every labeling of the whole image. */
  readonly boundScope?: string
  readonly guaranteeFactor?: number
  readonly termination: Termination
  readonly seconds: number
  readonly log: readonly Step[]
  readonly warnings: readonly string[]
  readonly suggestions: readonly Suggestion[]
  readonly segments?: Segments
  /**
   * The model that `energy` refers to, and the result in that model's own labels. Absent when the image was solved in
   * tiles. It may lie in the engine's memory, and is valid until the session's next run.
   */
  readonly solved?: { readonly model: Model; readonly labeling: Uint16Array }
}
