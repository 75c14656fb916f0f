import { InputError } from '../../engine/errors'
import type { MarkedRaster } from '../../formats/images/no-data'
import type { Size } from '../../vision/image/samples'
import type { FloatMap, Image } from '../../vision/types'
import { JobRunner } from '../../jobs/job-runner'
import type { SolvedModel } from '../../jobs/rebuild-model'
import { requireRunLayer } from '../../jobs/run-folder/layers'
import { readRun } from '../../jobs/run-folder/read'
import type { RunRecord } from '../../jobs/run-folder/record'
import { Serial } from '../serial'
import { resultOf } from './layers'
import { isRestoration, measuredResult } from './pictures'
import type { FinishedRun } from './subject'

export interface Solved {
  readonly record: RunRecord
  readonly result: FloatMap | Image | MarkedRaster
  /** The run's model, or why there is none. */
  readonly rebuilt: Rebuilt | Error
}

export interface Rebuilt extends SolvedModel {
  /** Of one plane of variables, which may be smaller than the image. A colour image has three, one under another. */
  readonly size: Size
}

const runner = new JobRunner()
const turns = new Serial()
let last: { readonly folder: string; readonly solved: Solved } | undefined

/** One run's model is held at a time. It lies in the engine's memory, and is valid only within `use`. */
export function withSolved<Result>(run: FinishedRun, use: (solved: Solved) => Result): Promise<Result> {
  return turns.run(async () => {
    const record = await readRun(run.folder)
    if (last?.folder !== run.folder || last.solved.record.finishedAt !== record.finishedAt) {
      last = undefined
      const [labels, result] = [
        await requireRunLayer(run.folder, 'labels'),
        await (isRestoration(run) ? measuredResult(run) : resultOf(run)),
      ]
      last = {
        folder: run.folder,
        solved: { record, result, rebuilt: await rebuild(run.folder, labels, labels.height / result.height) },
      }
    }
    return use(last.solved)
  })
}

async function rebuild(folder: string, labels: Size, planes: number): Promise<Solved['rebuilt']> {
  try {
    const solved = await runner.modelOf(folder)
    if (!solved)
      return new InputError(
        'This image was solved in parts (tiles or wide holes), so it has no one model to look into.',
      )
    const { width, height } = solved.model.grid ?? labels
    return { ...solved, size: { width, height: height / planes } }
  } catch (error) {
    return error as Error
  }
}
