import type { JobKind } from '../job'
import type { ExportFormat } from './format'
import { RESTORATION_FORMATS, type RestorationExportOptions } from './restoration-formats'
import { STEREO_FORMATS, type StereoExportOptions } from './stereo-formats'

const IMAGES: JobKind[] = ['stereo', 'denoise', 'inpaint']
const ALL: JobKind[] = [...IMAGES, 'solve']

/** What a run can be exported as. Of two with the same extension, a file name alone means the earlier. */
export const EXPORT_FORMATS = {
  ...STEREO_FORMATS,
  ...RESTORATION_FORMATS,
  'labels-png': { title: 'Labels, 16-bit PNG', extension: 'png', kinds: ALL },
  'labels-npy': { title: 'Labels, NPY', extension: 'npy', kinds: ALL },
  'labels-csv': { title: 'Labels, CSV', extension: 'csv', kinds: ALL },
  log: { title: 'Energy log, CSV', extension: 'csv', kinds: ALL },
  model: { title: 'Model, JSON with NPY', extension: 'json', kinds: IMAGES },
} as const satisfies Record<string, ExportFormat>

export type ExportFormatName = keyof typeof EXPORT_FORMATS

export function exportFormatsOf(kind: JobKind): ExportFormatName[] {
  const names = Object.keys(EXPORT_FORMATS) as ExportFormatName[]
  return names.filter((name) => EXPORT_FORMATS[name].kinds.some((one) => one === kind))
}

export interface ExportRequest extends StereoExportOptions, RestorationExportOptions {
  readonly run: string
  readonly format: ExportFormatName
  readonly out: string
  readonly force?: boolean
}

export interface ExportResult {
  /** `out`, and after it any file that it refers to. */
  readonly files: readonly string[]
  /** What the format could not hold, or what its reader must know. */
  readonly warnings: readonly string[]
}
