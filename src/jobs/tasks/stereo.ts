import { encodePng } from '../../formats/codecs/png-encode'
import { colourise } from '../../vision/display/colourise'
import { runCorrectedStereo } from '../../vision/stereo/corrections/run-corrected'
import { referenceView } from '../../vision/stereo/inputs'
import type { StereoFiles } from '../inputs/stereo-views'
import type { Job } from '../job'
import { RUN_FILES } from '../run-folder/files'
import { layerFiles } from '../run-folder/layers'
import type { Task } from './task'

/** A range that is left to be estimated is the calibration's, where that gives one. */
function withKnownRange(settings: Job['settings'], { disparities, costs }: StereoFiles): Job['settings'] {
  const isOpen = !costs && (settings.disparities ?? settings.minDisparity ?? null) === null
  return isOpen && disparities ? { ...settings, disparities } : settings
}

export const task: Task = async (job, reader, session, control) => {
  const inputs = await reader.stereo(job)
  const { truth } = job.inputs
  const view = referenceView(inputs, job.settings)
  const score = truth ? await (await import('../scoring')).disparityScorer(truth, job, view) : undefined
  const corrections = await reader.corrections(job)
  const result = await runCorrectedStereo(
    session,
    { ...inputs, ...corrections },
    withKnownRange(job.settings, inputs),
    control,
  )
  const preview = (): Uint8Array => encodePng(colourise(result.disparity, { channels: 3 }))
  const files = { ...layerFiles(result), [RUN_FILES.preview]: preview }
  const warnings = [...inputs.warnings, ...(corrections.known?.warnings ?? [])].filter(
    (warning) => !result.warnings.includes(warning),
  )
  const scores = score?.(result.disparity, warnings)
  // The views may have been found to be rectified already.
  const rectify = inputs.rectify === false ? false : undefined
  const findings = { rectify, rectification: result.rectification, camera: inputs.camera }
  return { result, files, findings, warnings, scores }
}
