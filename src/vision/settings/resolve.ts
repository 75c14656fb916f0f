import { closest } from 'fastest-levenshtein'
import * as z from 'zod/mini'
import { InputError } from '../../engine/errors'
import { applies, ruleOf } from './describe'
import type { FullSettings, PartialSettings, Preset, Setting, SettingValue, TaskSettings } from './field'

type Values = Record<string, SettingValue>

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/
const TRUTH = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
])

/**
 * Checks each given setting by itself, and returns them under their real keys. Keys may have any letter case, hyphens
 * or underscores, and values may be text, as they are on a command line. Undefined values are left out.
 */
export function parseSettings<Task extends TaskSettings>({ task, table }: Task, given: unknown): PartialSettings<Task> {
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new InputError(`settings must be an object of keys and values, not ${quote(given)}`)
  const keys = new Map(Object.keys(table).map((key) => [fold(key), key]))
  const values: Values = {}
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue
    const key = keys.get(fold(name))
    if (!key) {
      const nearest = keys.get(closest(fold(name), [...keys.keys()]))
      throw new InputError(`${task} has no setting ${quote(name)}; the nearest is "${nearest}"`)
    }
    if (key in values) throw new InputError(`the setting ${key} is given twice`)
    const field = table[key]
    const parsed = schemaOf(field).safeParse(typeof value === 'string' ? fromText(field, value) : value)
    if (!parsed.success) throw new InputError(`${key} is ${quote(value)}, but must be ${ruleOf(field)}`)
    values[key] = parsed.data
  }
  return values as PartialSettings<Task>
}

/**
 * Completes the given settings from their preset, and refuses any that would have no effect. The result always names a
 * preset, and is valid input to a task that has presets.
 */
export function resolveSettings<Task extends TaskSettings>(task: Task, given: unknown = {}): FullSettings<Task> {
  const chosen = parseSettings(task, given) as Values
  const full = complete(task, chosen)
  const idle = Object.keys(chosen).find((key) => !(key in full))
  if (idle) throw new InputError(`${idle} is ${quote(chosen[idle])}, but ${whyIdle(task.table[idle], full)}`)
  return full as FullSettings<Task>
}

/** The given settings without those that would have no effect: for a form, when the preset or the distance changes. */
export function pruneSettings<Task extends TaskSettings>(task: Task, given: unknown): PartialSettings<Task> {
  const chosen = parseSettings(task, given) as Values
  const full = complete(task, chosen)
  return Object.fromEntries(Object.entries(chosen).filter(([key]) => key in full)) as PartialSettings<Task>
}

function complete({ table }: TaskSettings, chosen: Values): Values {
  const preset = (chosen.preset ?? 'standard') as Preset
  const full: Values = { preset }
  for (const [key, field] of Object.entries(table))
    if (applies(field, full)) full[key] = key in chosen ? chosen[key] : (field.defaults[preset] as SettingValue)
  return full
}

function whyIdle({ defaults, onlyWhen }: Setting, full: Values): string {
  if (onlyWhen && String(full.preset) in defaults)
    return `it is used only when ${onlyWhen.key} is ${onlyWhen.values.join(' or ')}`
  return `the preset ${full.preset} does not use it (only ${Object.keys(defaults).join(' and ')})`
}

function schemaOf(field: Setting): z.ZodMiniType<SettingValue> {
  const schema = schemaOfKind(field)
  return field.nullWord ? z.nullable(schema) : schema
}

function schemaOfKind(field: Setting): z.ZodMiniType<SettingValue> {
  if (field.kind === 'boolean') return z.boolean()
  if (field.kind === 'choice') return z.enum(field.choices)
  const number = (field.kind === 'integer' ? z.int() : z.number()).check(z.gte(field.min), z.lte(field.max))
  return field.kind === 'list' ? z.array(number).check(z.minLength(1)) : number
}

/** What cannot be read stays text, for the schema to refuse. */
function fromText(field: Setting, raw: string): unknown {
  const text = raw.trim().toLowerCase()
  const toNumber = (word: string): unknown => (DECIMAL.test(word) ? Number(word) : word)
  if (text === field.nullWord) return null
  if (field.kind === 'choice') return text
  if (field.kind === 'boolean') return TRUTH.get(text) ?? text
  return field.kind === 'list' ? text.split(/\s*,\s*|\s+/).map(toNumber) : toNumber(text)
}

function fold(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '')
}

function quote(value: unknown): string {
  const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value)
  return text.length > 60 ? `${text.slice(0, 57)}...` : text
}
