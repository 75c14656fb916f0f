import { defineStore } from 'pinia'
import { computed } from 'vue'
import { describeSettings } from '../../vision/settings/describe'
import { parseSettings, pruneSettings, resolveSettings } from '../../vision/settings/resolve'
import type { Item, Json, RunRequest, Settings, Task } from '../../workspace/api'
import { useView } from '../state/view'
import { defaultOf, sameValue, TASK_SETTINGS, usualTask } from './tasks'

/** Leaves out what a stored view holds that is no longer a setting, or no longer in range. */
function usable(task: Task, settings: Settings): Settings {
  const valid = Object.entries(settings).filter(([key, value]) => {
    try {
      return key in parseSettings(TASK_SETTINGS[task], { [key]: value })
    } catch {
      return false
    }
  })
  return pruneSettings(TASK_SETTINGS[task], Object.fromEntries(valid)) as Settings
}

/** The settings of the next run: the preset's, under what the item implies, under what the user changed. */
export const useForm = defineStore('form', () => {
  const view = useView()
  const task = computed(() => (view.item?.kind === 'image' && view.task) || usualTask(view.item))
  const changes = computed(() => view.settings[task.value] ?? {})
  /** Another input keeps what it implies itself, such as the range in its own calibration. */
  const requestFor = (item: Item | undefined): RunRequest => ({
    task: task.value,
    settings: usable(task.value, { ...item?.settings, ...changes.value }),
  })
  const request = computed(() => requestFor(view.item))
  const values = computed(() => resolveSettings(TASK_SETTINGS[task.value], request.value.settings) as Settings)
  /** Those that have an effect, but for the preset. */
  const fields = computed(() =>
    describeSettings(TASK_SETTINGS[task.value]).filter(({ key }) => key !== 'preset' && key in values.value),
  )
  const changed = computed(() =>
    fields.value.filter(({ key }) => !sameValue(values.value[key], initial(key))).map(({ key }) => key),
  )
  const hasSegments = computed(() => {
    const { segmentation = 'none' } = values.value
    return segmentation !== 'none' || view.item?.files.segments !== undefined
  })

  /** Whether the settings can be tried on a part of the picture. The paper's energy spans all of it. */
  const canTry = computed(() => task.value === 'denoise' && values.value.preset !== 'paper')

  /** The value that a setting has until the user changes it. */
  function initial(key: string): Json {
    return view.item?.settings[key] ?? defaultOf(TASK_SETTINGS[task.value].table[key], values.value.preset)
  }

  function adopt(to: Task, settings: Settings, item = view.item?.id): void {
    const imageTask = to === 'denoise' || to === 'inpaint' ? to : undefined
    view.changeItem({ task: imageTask, settings: { ...view.viewOf(item).settings, [to]: settings } }, item)
  }

  function keepOnly(keep: (key: string) => boolean, added: Settings = {}): void {
    const kept = Object.entries(changes.value).filter(([key]) => keep(key))
    view.settings = { ...view.settings, [task.value]: { ...Object.fromEntries(kept), ...added } }
  }

  /** Takes a value or its text, and throws if the setting cannot have it. */
  function set(key: string, value: Json): void {
    const parsed = parseSettings(TASK_SETTINGS[task.value], { [key]: value }) as Settings
    keepOnly((other) => other !== key, sameValue(parsed[key], initial(key)) ? {} : parsed)
  }

  /** A change goes with the old preset when the new one has another default for it: their scales may differ. */
  function setPreset(preset: string): void {
    const { table } = TASK_SETTINGS[task.value]
    const carries = (key: string): boolean =>
      key in table && sameValue(defaultOf(table[key], preset), defaultOf(table[key], values.value.preset))
    keepOnly(carries, { preset })
  }

  function reset(only?: string): void {
    keepOnly((key) => (only ? key !== only : key === 'preset'))
  }

  return {
    task,
    changes,
    request,
    requestFor,
    values,
    fields,
    changed,
    hasSegments,
    canTry,
    initial,
    adopt,
    set,
    setPreset,
    reset,
  }
})
