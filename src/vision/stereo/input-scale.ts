import type { NumberArray } from '../../engine/engine'
import { InputError } from '../../engine/errors'
import type { Labeling } from '../../solver/model'
import { resizeNearest } from '../image/resize'
import { checkSameSize, type Size } from '../image/samples'
import type { FloatMap, Image, LabelMap, Plane } from '../types'
import { highestOf, type Range } from './range/range'
import type { Reprojection } from './rectification/hand-held/reprojection'
import type { Band } from './matching/cost-volume'
import type { Maps, Problem } from './model/problem'
import type { StereoResult } from './types'

type Layers = Pick<StereoResult<unknown>, 'labels' | 'disparity' | 'confidence' | 'occlusion' | 'segments'>

/**
 * The input's size and range, in which everything is given and returned, whatever size is solved. `size` is that of the
 * rectified views. With a `reprojection`, maps lie over the left view as it was given, which has another.
 */
export class InputScale {
  constructor(
    readonly size: Size,
    readonly range: Range,
    private readonly reprojection?: Reprojection,
  ) {}

  enlarge<Data extends NumberArray>({ width, height }: Size, data: Data): Plane<Data> {
    const plane = resizeNearest({ width, height, data }, this.size.width, this.size.height)
    return this.reprojection?.toGiven(plane) ?? plane
  }

  /** The reverse of `enlarge`. */
  toModel<Data extends NumberArray>({ width, height }: Size, plane: Plane<Data>): Plane<Data> {
    return resizeNearest(this.reprojection?.toRectified(plane) ?? plane, width, height)
  }

  /** Turns disparities of a map `width` wide into the input's, in place. */
  rescale(disparities: Float32Array, width: number): Float32Array {
    const [factor, lowest, highest] = [this.size.width / width, this.range.lowest, highestOf(this.range)]
    for (let p = 0; p < disparities.length; p++) {
      const disparity = disparities[p] * factor
      disparities[p] = disparity < lowest ? lowest : disparity > highest ? highest : disparity
    }
    return disparities
  }

  disparityMap(size: Size, disparities: Float32Array): FloatMap {
    const { width, height } = this.size
    const data = this.rescale(disparities, size.width)
    const map = resizeNearest({ width: size.width, height: size.height, data }, width, height)
    return this.reprojection?.disparitiesToGiven(map) ?? map
  }

  labelMap(band: Band, labeling: Labeling): LabelMap {
    const { lowest, count } = this.range
    const labels = new Uint16Array(labeling)
    const factor = this.size.width / band.width
    if (factor !== 1 || band.sharedOrigin !== lowest)
      for (let p = 0; p < labels.length; p++)
        labels[p] = Math.min(Math.max(Math.round((band.origins[p] + labels[p]) * factor) - lowest, 0), count - 1)
    return this.enlarge(band, labels)
  }

  /** A result's maps, over `view`. The disparity is unknown where that has no data. */
  layers({ band, segments }: Problem, labeling: Labeling, maps: Maps, { missing }: Image): Layers {
    const disparity = this.disparityMap(band, maps.disparities)
    if (missing) for (let p = 0; p < missing.length; p++) if (missing[p]) disparity.data[p] = NaN
    return {
      labels: this.labelMap(band, labeling),
      disparity,
      confidence: maps.confidence && this.enlarge(band, maps.confidence),
      occlusion: maps.occlusion && this.enlarge(band, maps.occlusion),
      segments: segments && this.enlarge(band, segments.data),
    }
  }

  checkStart(start: LabelMap): void {
    checkSameSize(this.reprojection?.given ?? this.size, start, 'the start')
    const stray = start.data.find((label) => label >= this.range.count)
    if (stray !== undefined)
      throw new InputError(`the start has label ${stray}, but there are ${this.range.count} disparities`)
  }

  /** The nearest labels that the band has. */
  labeling(band: Band, start: LabelMap): Labeling {
    const factor = this.size.width / band.width
    return this.toModel(band, start).data.map((label, p) =>
      Math.min(Math.max(Math.round((label + this.range.lowest) / factor) - band.origins[p], 0), band.labels - 1),
    )
  }
}
