import type { ColourMap } from '../../vision/display/colour-maps'
import type { StereoCamera } from '../../vision/geometry/calibration'
import type { FloatMap, Image, Mask, Segments } from '../../vision/types'
import type { RunRequest } from './runs'

/** With a run, the inputs are those that the run had. */
export interface Target {
  readonly item: string
  readonly run?: string
}

export type LayerName =
  | 'left'
  | 'right'
  | 'image'
  | 'anaglyph'
  | 'truth'
  | 'mask'
  | 'segments'
  | 'result'
  | 'depth'
  | 'error'
  | 'energy'
  | 'confidence'
  | 'occlusion'

export type Layer =
  /** An image in units of its own has in `values` what each of its samples stands for. */
  | ({ readonly kind: 'image'; readonly values?: Float32Array } & Image)
  /** `range` spans the finite values. A depth comes with the camera that takes its pixels into space. */
  | ({
      readonly kind: 'values'
      readonly unit: string
      readonly range: readonly [number, number]
      readonly camera?: StereoCamera
    } & FloatMap)
  | ({ readonly kind: 'mask' } & Mask)
  | ({ readonly kind: 'segments' } & Segments)

/** 8-bit RGBA, as ImageData takes it. */
export interface Thumbnail {
  readonly width: number
  readonly height: number
  readonly data: Uint8Array
}

/** How values become colours. What is left out suits the values. */
export interface Colours {
  readonly map?: ColourMap
  readonly range?: readonly [number, number]
}

export interface Probe {
  /** The disparity, the restored samples or the label. */
  readonly value: readonly number[]
  /** The data cost of each label. `values` are the labels themselves, or for a pair their disparities. */
  readonly curve?: { readonly values: readonly number[]; readonly costs: readonly number[]; readonly chosen: number }
  /** Where the pixel lies in the right view, when that is shown at the left one's size. */
  readonly match?: { readonly x: number; readonly y: number }
  /** In the calibration's unit of length. */
  readonly depth?: number
}

export interface CliqueReport {
  /** Its pixels, as y * width + x. */
  readonly members: Int32Array
  readonly weight: number
  readonly truncation: number
  readonly m: number
  readonly cost: number
  /** Positions are then labels less the surface that was fitted to the clique, such as a segment's plane. */
  readonly isRelative: boolean
  /** How many members lie at each position, from `first` up. */
  readonly histogram: { readonly first: number; readonly counts: readonly number[] }
  /** The m pairs that make the cost, the widest first. */
  readonly pairs: readonly {
    readonly low: number
    readonly high: number
    readonly distance: number
    readonly truncated: boolean
    readonly cost: number
  }[]
}

export interface PointCloud {
  /** x right, y down, z away from the camera. */
  readonly positions: Float32Array
  readonly colours: Uint8Array
  readonly metric: boolean
}

/** In whole pixels of the image. */
export interface Crop {
  readonly left: number
  readonly top: number
  readonly width: number
  readonly height: number
}

export interface Trial {
  /** Of the crop's size. */
  readonly layer: Layer
  /** What was found in the whole picture, as a sentence. */
  readonly noise?: string
}

export interface ViewCalls {
  listLayers(project: string, target: Target): Promise<LayerName[]>
  /** While a run is running, its `result` is the latest live picture. */
  getLayer(project: string, target: Target, layer: LayerName): Promise<Layer>
  /** Of the run's result, or of the item's first input. `size` bounds the longer side. */
  getThumbnail(project: string, target: Target, size: number, colours?: Colours): Promise<Thumbnail>
  previewSegments(project: string, item: string, request: RunRequest): Promise<Layer>
  /** Denoises a part of an image as a run of the whole would, and keeps nothing. */
  tryOnCrop(project: string, item: string, request: RunRequest, crop: Crop): Promise<Trial>
  /** The first probe of a run builds its model again, which takes a moment. */
  probe(project: string, run: string, x: number, y: number): Promise<Probe>
  /** The cliques that hold a pixel, the costliest first, and no more than eight. */
  inspectCliques(project: string, run: string, x: number, y: number): Promise<CliqueReport[]>
  getPointCloud(project: string, run: string, maxPoints: number, minConfidence?: number): Promise<PointCloud>
}
