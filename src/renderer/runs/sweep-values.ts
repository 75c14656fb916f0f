import type { SettingDescription } from '../../vision/settings/describe'
import { parseSettings } from '../../vision/settings/resolve'
import type { Json, Settings, Task } from '../../workspace/api'
import { TASK_SETTINGS } from '../settings/tasks'

/** Values worth trying around the present one, as text for the user to edit. */
export function suggestValues(field: SettingDescription, present: Json): string {
  if (field.kind === 'boolean') return 'off, on'
  if (field.kind === 'choice') return field.choices.join(', ')
  const [low, high] = ('usual' in field && field.usual) || [field.min, field.max]
  const middle = Number(present)
  const spread = middle > 0 ? [middle / 2, middle, middle * 2] : [low, (low + high) / 2, high]
  const within = spread.map((value) => Math.min(Math.max(value, field.min), field.max))
  const distinct = new Set(field.kind === 'integer' ? within.map(Math.round) : within)
  if (distinct.size < 3 && middle * 4 <= field.max && middle > 0) distinct.add(middle * 4)
  return [...distinct].join(', ')
}

export function splitValues(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean)
}

/** Each distinct value of a list, checked against the setting's rule. */
export function parseValues(task: Task, field: SettingDescription, text: string): Json[] {
  const parse = (word: string): Json =>
    (parseSettings(TASK_SETTINGS[task], { [field.key]: word }) as Settings)[field.key]
  const values = [...new Set(splitValues(text).map(parse))]
  if (!values.length) throw new Error(`Give at least one value for ${field.label}.`)
  return values
}
