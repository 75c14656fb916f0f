import { RESTORATION_SETTINGS } from '../vision/restoration/settings'
import type { TaskSettings } from '../vision/settings/field'
import { STEREO_SETTINGS } from '../vision/stereo/settings'
import type { JobKind } from './job'
import { SOLVE_SETTINGS } from '../vision/solve-settings'

/** The settings of each kind of job. */
export const TASKS: Record<JobKind, TaskSettings> = {
  stereo: STEREO_SETTINGS,
  ...RESTORATION_SETTINGS,
  solve: SOLVE_SETTINGS,
}
