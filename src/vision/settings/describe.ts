import type { Setting, SettingValue, TaskSettings } from './field'

/** Plain data, from which the flags, the form and the reference page are made. */
export type SettingDescription = Setting & {
  readonly key: string
  /** Such as `--time-limit`. */
  readonly flag: string
  /** Completes "must be ...". */
  readonly rule: string
}

export function describeSettings({ table }: TaskSettings): SettingDescription[] {
  return Object.entries(table).map(([key, field]) => ({ ...field, key, flag: flagOf(key), rule: ruleOf(field) }))
}

/** Whether a setting has any effect, given the full values of those before it. */
export function applies(field: Setting, values: Readonly<Record<string, unknown>>): boolean {
  const { defaults, onlyWhen } = field
  if (!Object.hasOwn(defaults, String(values.preset))) return false
  return !onlyWhen || onlyWhen.values.includes(values[onlyWhen.key] as SettingValue)
}

function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

export function ruleOf(field: Setting): string {
  const rule = ruleOfKind(field)
  return field.nullWord ? `${rule}, or ${field.nullWord}` : rule
}

function ruleOfKind(field: Setting): string {
  if (field.kind === 'boolean') return 'true or false'
  if (field.kind === 'choice') return `one of ${field.choices.join(', ')}`
  const noun = { number: 'a number', integer: 'a whole number', list: 'a list of numbers' }[field.kind]
  return `${noun} from ${brief(field.min)} to ${brief(field.max)}`
}

function brief(value: number): string {
  return Math.abs(value) >= 1e12 ? value.toExponential().replace('+', '') : String(value)
}
