const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 })
const fourDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 })
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 5 })

/** Stands where there is no value. */
export const NONE = '–'

/** Any magnitude, with four significant digits or all the whole ones. */
export function formatNumber(value: number | null | undefined): string {
  if (value == null || Number.isNaN(value)) return NONE
  const size = Math.abs(value)
  if (size === Infinity) return value > 0 ? '∞' : '−∞'
  if (size >= 1e13 || (size > 0 && size < 1e-4)) return value.toExponential(3)
  return (size >= 1000 ? whole : fourDigits).format(value || 0).replace('-', '−')
}

/** Short enough for the tick of an axis. */
export function formatCompact(value: number): string {
  return Math.abs(value) >= 1e15 ? value.toExponential(2) : compact.format(value)
}

export function formatSeconds(seconds: number | undefined, mostDecimals = 2): string {
  if (seconds === undefined) return NONE
  if (seconds < 59.95) return `${seconds.toFixed(seconds < 9.995 ? mostDecimals : 1)} s`
  const rounded = Math.round(seconds)
  if (rounded < 3600) return `${Math.floor(rounded / 60)} min ${rounded % 60} s`
  return `${Math.floor(rounded / 3600)} h ${Math.floor((rounded % 3600) / 60)} min`
}

export function formatCount(count: number, noun: string): string {
  return `${whole.format(count)} ${noun}${count === 1 ? '' : 's'}`
}

/** Reads a number as people type one, also with a typographic minus. Anything else is NaN. */
export function parseNumber(text: string): number {
  const plain = text.trim().replace('−', '-')
  // A comma before exactly three digits may mark thousands or decimals, so that is not guessed at.
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain.replace(',', '.')) : NaN
}
