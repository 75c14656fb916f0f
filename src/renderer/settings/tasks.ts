import { RESTORATION_SETTINGS } from '../../vision/restoration/settings'
import { describeSettings, type SettingDescription } from '../../vision/settings/describe'
import type { TaskSettings } from '../../vision/settings/field'
import { SOLVE_SETTINGS } from '../../vision/solve-settings'
import { STEREO_SETTINGS } from '../../vision/stereo/settings'
import type { Item, Json, Settings, Task } from '../../workspace/api'
import { formatNumber, NONE } from '../text/numbers'

export const TASK_SETTINGS: Record<Task, TaskSettings> = {
  stereo: STEREO_SETTINGS,
  ...RESTORATION_SETTINGS,
  solve: SOLVE_SETTINGS,
}

/** An image with a mask is most likely there to be inpainted. */
export function usualTask(item: Item | undefined): Task {
  if (item?.kind === 'image') return item.files.mask ? 'inpaint' : 'denoise'
  return item?.kind === 'model' ? 'solve' : 'stereo'
}

export function defaultOf({ defaults }: Pick<SettingDescription, 'defaults'>, preset: Json | undefined): Json {
  return (defaults as Settings)[String(preset ?? 'standard')] ?? null
}

export function labelOf(task: Task, key: string): string {
  return TASK_SETTINGS[task].table[key]?.label ?? key
}

export function formatSetting(task: Task, key: string, value: Json | undefined): string {
  if (value === undefined) return NONE
  if (value === null) return TASK_SETTINGS[task].table[key]?.nullWord ?? 'none'
  if (typeof value === 'boolean') return value ? 'on' : 'off'
  return typeof value === 'number' ? formatNumber(value) : String(value).replaceAll(',', ', ')
}

export function sameValue(a: Json | undefined, b: Json | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

/** Such as "standard, weight 40": the preset, and what was set apart from it. */
export function summariseSettings(task: Task, settings: Settings): string {
  const changes = describeSettings(TASK_SETTINGS[task])
    .filter((field) => field.key in settings && !sameValue(settings[field.key], defaultOf(field, settings.preset)))
    .map(({ key, label }) => `${label[0].toLowerCase()}${label.slice(1)} ${formatSetting(task, key, settings[key])}`)
  if (task === 'solve') return changes.join(', ') || 'solver auto'
  return [`${task === 'stereo' ? '' : `${task}, `}${settings.preset ?? 'standard'}`, ...changes].join(', ')
}
