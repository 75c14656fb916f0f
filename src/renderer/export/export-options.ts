import type { ExportFormat, ExportOptions, Run } from '../../workspace/api'

/** A number that a format takes. Left empty, the format's own choice holds. */
export interface OptionField {
  readonly key: 'scale' | 'quality' | 'minConfidence'
  readonly label: string
  readonly placeholder: string
  readonly rule: string
  readonly allows: (value: number) => boolean
}

const SCALE: OptionField = {
  key: 'scale',
  label: 'Grey levels per pixel of disparity',
  placeholder: 'largest that fits',
  rule: 'The scale must be a number above 0.',
  allows: (value) => value > 0,
}
const QUALITY: OptionField = {
  key: 'quality',
  label: 'Quality, from 1 to 100',
  placeholder: '95',
  rule: 'The quality must be a whole number from 1 to 100.',
  allows: (value) => Number.isInteger(value) && value >= 1 && value <= 100,
}
const CONFIDENCE: OptionField = {
  key: 'minConfidence',
  label: 'Least confidence, from 0 to 1',
  placeholder: '0',
  rule: 'The least confidence must be a number from 0 to 1.',
  allows: (value) => value >= 0 && value <= 1,
}

export function fieldsOf({ options = [] }: ExportFormat): OptionField[] {
  return [SCALE, QUALITY, CONFIDENCE].filter(({ key }) => options.includes(key))
}

/** Those of the typed values that the format takes. One out of range is refused. */
export function optionsOf(format: ExportFormat, typed: Partial<Record<OptionField['key'], number>>): ExportOptions {
  const given = fieldsOf(format).filter(({ key }) => typed[key] !== undefined)
  const wrong = given.find(({ key, allows }) => !allows(typed[key]!))
  if (wrong) throw new Error(wrong.rule)
  return Object.fromEntries(given.map(({ key }) => [key, typed[key]]))
}

/** A picture goes back in the format that it came in, where there is a choice. */
export function usualFormat(formats: readonly ExportFormat[], run: Run | undefined): ExportFormat {
  const extension = /\.(jpe?g|tiff?|webp)$/i.exec(run?.files.image?.name ?? '')?.[1].toLowerCase()
  return formats.find((format) => extension?.slice(0, 2) === format.extension.slice(0, 2)) ?? formats[0]
}
