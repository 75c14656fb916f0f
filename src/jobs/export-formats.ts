import type { JobKind } from './job'

export interface ExportFormat {
  readonly title: string
  readonly extension: string
  readonly kinds: readonly JobKind[]
}

const STEREO: JobKind[] = ['stereo']
const RESTORATION: JobKind[] = ['denoise', 'inpaint']
const IMAGES = [...STEREO, ...RESTORATION]
const ALL: JobKind[] = [...IMAGES, 'solve']

/** What a run can be exported as. Of two with the same extension, a file name alone means the earlier. */
export const EXPORT_FORMATS = {
  pfm: { title: 'Disparity, PFM', extension: 'pfm', kinds: STEREO },
  kitti: { title: 'Disparity, KITTI 16-bit PNG', extension: 'png', kinds: STEREO },
  scaled: { title: 'Disparity, scaled 8-bit PNG', extension: 'png', kinds: STEREO },
  colour: { title: 'Disparity, colour PNG', extension: 'png', kinds: STEREO },
  confidence: { title: 'Confidence, 16-bit PNG', extension: 'png', kinds: STEREO },
  occlusion: { title: 'Occlusions, PNG', extension: 'png', kinds: STEREO },
  ply: { title: 'Point cloud, binary PLY', extension: 'ply', kinds: STEREO },
  png: { title: 'Restored image, PNG', extension: 'png', kinds: RESTORATION },
  tiff: { title: 'Restored image, TIFF', extension: 'tiff', kinds: RESTORATION },
  'labels-png': { title: 'Labels, 16-bit PNG', extension: 'png', kinds: ALL },
  'labels-npy': { title: 'Labels, NPY', extension: 'npy', kinds: ALL },
  'labels-csv': { title: 'Labels, CSV', extension: 'csv', kinds: ALL },
  log: { title: 'Energy log, CSV', extension: 'csv', kinds: ALL },
  model: { title: 'Model, JSON with NPY', extension: 'json', kinds: IMAGES },
} as const satisfies Record<string, ExportFormat>

export type ExportFormatName = keyof typeof EXPORT_FORMATS

export function exportFormatsOf(kind: JobKind): ExportFormatName[] {
  const names = Object.keys(EXPORT_FORMATS) as ExportFormatName[]
  return names.filter((name) => EXPORT_FORMATS[name].kinds.includes(kind))
}

export interface ExportRequest {
  readonly run: string
  readonly format: ExportFormatName
  readonly out: string
  readonly force?: boolean
  /** For `scaled`: grey levels per pixel of disparity. When absent, the largest power of two up to 16 that fits. */
  readonly scale?: number
  /** For `ply`: a calibration file, in place of the run's own. */
  readonly calibration?: string
}

export interface ExportResult {
  /** `out`, and after it any file that it refers to. */
  readonly files: readonly string[]
  /** What the format could not hold, or what its reader must know. */
  readonly warnings: readonly string[]
}
