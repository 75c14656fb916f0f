import type { Role, Run } from '../../workspace/api'
import { ROLE_LABELS } from '../inputs/roles'
import { formatSetting, labelOf, sameValue } from '../settings/tasks'
import { NONE } from '../text/numbers'
import { settingsOf } from './run-facts'

export interface Difference {
  readonly label: string
  readonly values: readonly string[]
}

/** The task, the settings and the input files in which two runs differ. */
export function differencesBetween(a: Run, b: Run): Difference[] {
  const both = [a, b]
  const keys = Object.keys({ ...settingsOf(a), ...settingsOf(b) })
  const roles = Object.keys({ ...a.files, ...b.files }) as Role[]
  return [
    ...(a.task === b.task ? [] : [{ label: 'Task', values: [a.task, b.task] }]),
    ...keys
      .filter((key) => !sameValue(settingsOf(a)[key], settingsOf(b)[key]))
      .map((key) => ({
        label: labelOf(key in settingsOf(a) ? a.task : b.task, key),
        values: both.map((run) => formatSetting(run.task, key, settingsOf(run)[key])),
      })),
    ...roles
      .filter((role) => a.files[role]?.id !== b.files[role]?.id)
      .map((role) => ({ label: ROLE_LABELS[role], values: both.map(({ files }) => files[role]?.name ?? NONE) })),
  ]
}
