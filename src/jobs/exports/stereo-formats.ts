import { InputError } from '../../engine/errors'
import type { LengthUnit } from '../../vision/geometry/calibration'
import type { ExportFormat } from './format'

const STEREO = ['stereo'] as const

export const STEREO_FORMATS = {
  pfm: { title: 'Disparity, PFM', extension: 'pfm', kinds: STEREO },
  kitti: { title: 'Disparity, KITTI 16-bit PNG', extension: 'png', kinds: STEREO },
  scaled: { title: 'Disparity, scaled 8-bit PNG', extension: 'png', kinds: STEREO },
  colour: { title: 'Disparity, colour PNG', extension: 'png', kinds: STEREO },
  confidence: { title: 'Confidence, 16-bit PNG', extension: 'png', kinds: STEREO },
  occlusion: { title: 'Occlusions, PNG', extension: 'png', kinds: STEREO },
  depth: { title: 'Depth, PFM', extension: 'pfm', kinds: STEREO },
  'depth-png': { title: 'Depth in millimetres, 16-bit PNG', extension: 'png', kinds: STEREO },
  ply: { title: 'Point cloud, binary PLY', extension: 'ply', kinds: STEREO },
  'rectified-left': { title: 'Rectified left view, PNG', extension: 'png', kinds: STEREO },
  'rectified-right': { title: 'Rectified right view, PNG', extension: 'png', kinds: STEREO },
} as const satisfies Record<string, ExportFormat>

export interface StereoExportOptions {
  /** For `scaled`: grey levels per pixel of disparity. When absent, the largest power of two up to 16 that fits. */
  readonly scale?: number
  /** For `METRIC_FORMATS`: a calibration file, in place of the run's own. */
  readonly calibration?: string
  /** For `METRIC_FORMATS`: the unit of a calibration that names none. */
  readonly unit?: LengthUnit
  /** For `TRUSTING_FORMATS`: pixels with a lower confidence, from 0 to 1, are left out. */
  readonly minConfidence?: number
}

export const METRIC_FORMATS: readonly string[] = ['ply', 'depth', 'depth-png']
export const TRUSTING_FORMATS: readonly string[] = ['pfm', 'kitti', 'scaled', ...METRIC_FORMATS]

export function checkStereoOptions(format: string, options: StereoExportOptions): void {
  const { scale, calibration, unit, minConfidence } = options
  const onlyFor = (what: string, value: unknown, formats: readonly string[]): void => {
    if (value !== undefined && !formats.includes(format))
      throw new InputError(
        `${what} is for the format${formats.length > 1 ? 's' : ''} ${formats.join(', ')}, not ${format}`,
      )
  }
  onlyFor('a scale', scale, ['scaled'])
  onlyFor('a calibration', calibration, METRIC_FORMATS)
  onlyFor('a unit', unit, METRIC_FORMATS)
  onlyFor('a least confidence', minConfidence, TRUSTING_FORMATS)
  if (minConfidence !== undefined && !(minConfidence >= 0 && minConfidence <= 1))
    throw new InputError(`the least confidence is ${minConfidence}, but must be from 0 to 1`)
}
