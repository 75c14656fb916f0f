import { InputError } from '../../engine/errors'
import { partnerFile } from '../../formats/calibration/partner-file'
import { readImage } from '../../formats/images/image'
import { readPair } from '../../formats/images/pair'
import type { Calibration, StereoCamera } from '../../vision/geometry/calibration'
import type { StereoInputs } from '../../vision/stereo/types'
import type { InputFiles, JobInputs } from '../job'
import { requiredPath } from './required-path'

export type StereoFiles = StereoInputs & {
  /** What the user should know of how the files were read. */
  readonly warnings: readonly string[]
  readonly calibration?: Calibration
  /** For the pixels of the maps. */
  readonly camera?: StereoCamera
  /** The calibration's bound on the number of disparities. */
  readonly disparities?: number
}

/** Of the settings, only `swap` counts: it says which view goes through which lens of a calibration. */
export type StereoJob = JobInputs & { readonly settings?: { readonly swap?: unknown } }

/** A job's files, with the second file of a calibration that has two. */
export function withPartner(inputs: InputFiles): InputFiles & { readonly secondCalibration?: string } {
  return { ...inputs, secondCalibration: inputs.calibration && partnerFile(inputs.calibration) }
}

/** All that `readViews` depends on: files, and options. */
export function viewSources({ inputs, layout, rectify, settings }: StereoJob): [(string | undefined)[], unknown] {
  const { left, right, calibration, secondCalibration, costs } = withPartner(inputs)
  const options = ['views', layout, rectify, !costs, Boolean(calibration && settings?.swap)]
  return [[left, right, calibration, secondCalibration], options]
}

export async function readViews(job: StereoJob): Promise<StereoFiles> {
  const { inputs, layout, rectify = true, settings } = job
  const left = requiredPath(job, 'left')
  if (layout && inputs.right) throw new InputError('a layout is for one file that holds both views, but two are given')
  const leftAlone = inputs.costs && !inputs.right && !layout
  const pair = leftAlone
    ? { left: await readImage(left), right: undefined }
    : await readPair(left, inputs.right, layout)
  const warnings = [...new Set([pair.left, pair.right].flatMap((view) => view?.warnings ?? []))]
  const views = { ...pair, rectify, warnings }
  if (!inputs.calibration) return views
  return (await import('./calibrated-views')).calibrateViews(views, inputs.calibration, Boolean(settings?.swap))
}
