import { runRestoration } from '../../vision/restoration/run-restoration'
import type { RestorationTask } from '../../vision/restoration/settings'
import { layerFiles } from '../run-folder/layers'
import type { Task } from './task'

export const task: Task = async (job, reader, session, control) => {
  const inputs = await reader.restoration(job)
  const { truth } = job.inputs
  const score = truth ? await (await import('../scoring')).imageScorer(truth, inputs.image) : undefined
  const result = await runRestoration(session, job.kind as RestorationTask, inputs, job.settings, control)
  return { result, files: layerFiles(result), warnings: inputs.warnings, scores: score?.(result.restored) }
}
