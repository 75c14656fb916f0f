import { readModel } from '../../formats/models/model-file'
import type { ModelShape } from '../../formats/models/model-json'
import { encodeLabelingText } from '../../formats/models/model-labeling'
import { namingFile } from '../../formats/errors'
import { createModel } from '../../solver/create-model'
import type { Model } from '../../solver/model'
import { solve } from '../../solver/solve'
import { resolveSettings } from '../../vision/settings/resolve'
import { solveOptionsOf } from '../../vision/settings/shared'
import { requiredPath } from '../inputs/required-path'
import { RUN_FILES } from '../run-folder/files'
import { SOLVE_SETTINGS } from '../../vision/solve-settings'
import type { Task } from './task'

/** A model that is no picture has the shape of one row. */
export async function loadModel(path: string): Promise<{ model: Model; shape: ModelShape }> {
  const { input, shape } = await readModel(path)
  const model = await namingFile(path, () => createModel(input))
  const { width, height } = shape ?? model.grid ?? { width: model.variables, height: 1 }
  return { model, shape: { width, height } }
}

export const task: Task = async (job, _reader, session, { start, signal, onProgress }) => {
  const full = resolveSettings(SOLVE_SETTINGS, job.settings)
  const { model, shape } = await loadModel(requiredPath(job, 'model'))
  session.beginRun('solve')
  const { labeling, ...solution } = await solve(session.engine, model, {
    ...solveOptionsOf(full),
    start: start?.data,
    signal,
    onProgress: ({ fraction, labeling, ...step }) =>
      onProgress?.({
        stage: step.phase,
        fraction,
        step,
        picture: () => ({ ...shape, data: new Float32Array(labeling) }),
        labels: () => ({ ...shape, data: labeling }),
      }),
  })
  const settings = Object.fromEntries(Object.entries(full).filter(([key]) => key in SOLVE_SETTINGS.table))
  const labels = { ...shape, data: labeling }
  return {
    result: { ...solution, settings, labels, solved: { model, labeling }, warnings: [], suggestions: [] },
    files: { [RUN_FILES.labelList]: () => encodeLabelingText(labeling) },
    energySource: model,
  }
}
