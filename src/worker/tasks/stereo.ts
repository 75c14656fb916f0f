import { encodePng } from '../../formats/codecs/png-encode'
import { colourise } from '../../vision/display/colourise'
import { runStereo } from '../../vision/stereo/run-stereo'
import { RUN_FILES } from '../run-folder/files'
import { layerFiles } from '../run-folder/layers'
import type { Task } from './task'

export const task: Task = async (job, reader, session, control) => {
  const inputs = await reader.stereo(job)
  const { truth } = job.inputs
  const score = truth ? await (await import('../scoring')).disparityScorer(truth, job, inputs.left) : undefined
  const result = await runStereo(session, inputs, job.settings, control)
  const preview = (): Uint8Array => encodePng(colourise(result.disparity, { channels: 3 }))
  return { result, files: { ...layerFiles(result), [RUN_FILES.preview]: preview }, scores: score?.(result.disparity) }
}
