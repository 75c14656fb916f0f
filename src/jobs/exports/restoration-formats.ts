import type { ExportFormat } from './format'

const RESTORATION = ['denoise', 'inpaint'] as const

export const RESTORATION_FORMATS = {
  png: { title: 'Restored image, PNG', extension: 'png', kinds: RESTORATION },
  tiff: { title: 'Restored image, TIFF', extension: 'tiff', kinds: RESTORATION },
} as const satisfies Record<string, ExportFormat>
