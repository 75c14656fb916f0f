import type { Command, OptionValues } from 'commander'
import type { TaskSettings } from '../vision/settings/field'
import type { JobInputs } from '../jobs/job'
import { JobRunner } from '../jobs/job-runner'
import { throttleProgress } from '../jobs/progress-throttle'
import { interruptSignal } from './interrupt'
import { printJson, printLines, warn } from './output'
import { ProgressBar } from './progress-bar'
import { addSettingFlags, givenSettings } from './setting-flags'
import { formatEnergy, summaryOf, warningsOf } from './summary'

/** Makes a command, whose arguments and input options are declared already, into one that solves a job. */
export function defineJobCommand(
  command: Command,
  task: TaskSettings,
  inputsOf: (args: string[], options: OptionValues) => JobInputs,
): void {
  command
    .requiredOption('-o, --out <folder>', 'the run folder to write')
    .option('--force', 'replace a run that is there')
    .option('--start <run>', "start from an earlier run's folder, or from a file of labels")
    .option('--json', 'print run.json in place of the summary')
    .option('--quiet', 'print nothing but warnings and errors')
  addSettingFlags(command, task)
  command.action(async () => {
    const options = command.opts()
    const { out, force, start, json, quiet } = options
    const job = { ...inputsOf(command.args, options), settings: await givenSettings(task, options), out, force, start }
    const bar = new ProgressBar()
    const onProgress = throttleProgress(({ stage, fraction, steps, secondsLeft }) => {
      const energy = steps.at(-1)?.energy.total
      if (!quiet)
        bar.show(fraction, energy === undefined ? stage : `${stage}, energy ${formatEnergy(energy)}`, secondsLeft)
    }, false)
    const record = await new JobRunner().run(job, { signal: interruptSignal(), onProgress }).finally(() => bar.clear())
    warningsOf(record).forEach(warn)
    if (json) printJson(record)
    else if (!quiet) printLines(summaryOf(record, job))
  })
}
