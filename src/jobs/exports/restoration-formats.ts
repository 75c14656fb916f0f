import type { ExportFormat } from './format'

const RESTORATION = ['denoise', 'inpaint'] as const

export const RESTORATION_FORMATS = {
  png: { title: 'Restored image, PNG', extension: 'png', kinds: RESTORATION },
  tiff: { title: 'Restored image, TIFF', extension: 'tiff', kinds: RESTORATION },
  jpeg: { title: 'Restored image, JPEG', extension: 'jpg', kinds: RESTORATION },
  webp: { title: 'Restored image, WebP', extension: 'webp', kinds: RESTORATION },
} as const satisfies Record<string, ExportFormat>

/** The formats that take a quality. */
export const LOSSY_FORMATS: readonly string[] = ['jpeg', 'webp']
export const USUAL_QUALITY = 95

export interface RestorationExportOptions {
  /** For `jpeg` and `webp`: from 1 to 100. At 100, WebP is lossless. */
  readonly quality?: number
}
