import { describeSettings } from '../../vision/settings/describe'
import type { JobInputs } from '../../jobs/job'
import { TASKS } from '../../jobs/task-settings'

export const BATCH_TASKS = ['stereo', 'denoise', 'inpaint'] as const
export type BatchTask = (typeof BATCH_TASKS)[number]

/** The settings of all those tasks, each once. */
export const BATCH_SETTINGS = BATCH_TASKS.flatMap((task) => describeSettings(TASKS[task])).filter(
  ({ key }, i, all) => all.findIndex((other) => other.key === key) === i,
)

/** One entry of a folder or a list, as it was found: its values are checked when it becomes a job. */
export interface Item extends Pick<JobInputs, 'inputs'> {
  readonly name: string
  readonly task?: string
  readonly layout?: string
  readonly truthScale?: string
  readonly settings?: Readonly<Record<string, string | undefined>>
  /** Why it cannot be run, where that was plain when it was found. */
  readonly fault?: string
}

export interface Listing {
  readonly items: readonly Item[]
  readonly warnings: readonly string[]
}
