import { makeFolder } from '../formats/files'
import { InputError, isInputError } from '../engine/errors'
import { measure } from './measure'
import { writeReport } from './report/write-report'
import { methodName, type Study } from './study'
import { claimFolder, loadResult, saveResult, trialFolder, type FinishedTrial, type StudyResult } from './trial-store'

export interface StudyControl {
  readonly out: string
  /** Runs finished trials again. */
  readonly force?: boolean
  /** Aborting drops the trial under way, and reports on the finished ones. */
  readonly signal?: AbortSignal
  readonly onProgress?: (fraction: number, trial: string) => void
}

/** Runs the trials that `out` has no result for, and writes the report. One that is refused does not stop the rest. */
export async function runStudy(study: Study, control: StudyControl): Promise<StudyResult> {
  const { out, force = false, signal, onProgress } = control
  const finished: FinishedTrial[] = []
  const refusals: string[] = []
  try {
    if (study.trials.length === 0)
      throw new InputError('there is nothing to run: parsimonious and cooccurrence need the linear distance and m = 1')
    await claimFolder(out, study, force)
    for (const [index, trial] of study.trials.entries()) {
      const folder = trialFolder(out, study, trial)
      let result = force ? undefined : await loadResult(folder, study.options.timeLimit)
      if (!result && !signal?.aborted) {
        const name = `${trial.problem.section}, ${trial.problem.title}, ${methodName(trial.method)}`
        const report = (fraction: number): void =>
          onProgress?.((index + fraction) / study.trials.length, `${index + 1} of ${study.trials.length}: ${name}`)
        report(0)
        await makeFolder(folder)
        result = await measure(trial, folder, study.options, signal, report).catch((error: unknown) => {
          if (!isInputError(error)) throw error
          refusals.push(`${name}: ${error.message}`)
          return undefined
        })
        if (result) await saveResult(folder, result)
      }
      if (result) finished.push({ ...result, trial, folder })
    }
  } finally {
    study.close()
  }
  await writeReport(out, study, { finished, refusals })
  return { finished, refusals }
}
