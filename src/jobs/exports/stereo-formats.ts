import type { ExportFormat } from './format'

const STEREO = ['stereo'] as const

export const STEREO_FORMATS = {
  pfm: { title: 'Disparity, PFM', extension: 'pfm', kinds: STEREO },
  kitti: { title: 'Disparity, KITTI 16-bit PNG', extension: 'png', kinds: STEREO },
  scaled: { title: 'Disparity, scaled 8-bit PNG', extension: 'png', kinds: STEREO },
  colour: { title: 'Disparity, colour PNG', extension: 'png', kinds: STEREO },
  confidence: { title: 'Confidence, 16-bit PNG', extension: 'png', kinds: STEREO },
  occlusion: { title: 'Occlusions, PNG', extension: 'png', kinds: STEREO },
  ply: { title: 'Point cloud, binary PLY', extension: 'ply', kinds: STEREO },
} as const satisfies Record<string, ExportFormat>

export interface StereoExportOptions {
  /** For `scaled`: grey levels per pixel of disparity. When absent, the largest power of two up to 16 that fits. */
  readonly scale?: number
  /** For `ply`: a calibration file, in place of the run's own. */
  readonly calibration?: string
}
