import { runRestoration } from '../../vision/restoration/run-restoration'
import type { RestorationTask } from '../../vision/restoration/settings'
import { asItCame } from '../inputs/restoration-image'
import { layerFiles } from '../run-folder/layers'
import { restoredFiles } from '../run-folder/restored-files'
import type { Task } from './task'

export const task: Task = async (job, reader, session, control) => {
  const inputs = await reader.restoration(job)
  const { truth } = job.inputs
  const score = truth ? await (await import('../scoring')).imageScorer(truth, inputs.image) : undefined
  const result = await runRestoration(session, job.kind as RestorationTask, inputs, job.settings, control)
  const restored = asItCame(result.restored, inputs.picture)
  const { files, levels, warning } = await restoredFiles(restored, inputs.picture)
  const warnings = [...inputs.warnings, ...(warning ? [warning] : [])]
  return {
    result,
    files: { ...layerFiles({ labels: result.labels, segments: result.segments }), ...files },
    scores: score?.(restored, warnings),
    warnings,
    findings: { restoredLevels: levels, noise: result.noise },
  }
}
