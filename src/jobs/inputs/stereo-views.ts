import { InputError } from '../../engine/errors'
import { readImage } from '../../formats/images/image'
import { readPair } from '../../formats/images/pair'
import type { Calibration, StereoCamera } from '../../vision/geometry/calibration'
import type { StereoInputs } from '../../vision/stereo/types'
import type { JobInputs } from '../job'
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

export async function readViews(job: JobInputs): Promise<StereoFiles> {
  const { inputs, layout, rectify = true } = job
  const left = requiredPath(job, 'left')
  if (layout && inputs.right) throw new InputError('a layout is for one file that holds both views, but two are given')
  const leftAlone = inputs.costs && !inputs.right && !layout
  const views = leftAlone
    ? { left: await readImage(left), right: undefined }
    : await readPair(left, inputs.right, layout)
  const warnings = [...new Set([views.left, views.right].flatMap((view) => view?.warnings ?? []))]
  if (!inputs.calibration) return { ...views, rectify, warnings }
  const [{ readCalibration }, { rectifyPair }, { calibrationWarnings, disparityBound, stereoCamera }] =
    await Promise.all([
      import('../../formats/calibration/read-calibration'),
      import('../../vision/geometry/rectify'),
      import('../../vision/geometry/stereo-camera'),
    ])
  const calibration = await readCalibration(inputs.calibration)
  return {
    ...(rectify && views.right ? rectifyPair(views.left, views.right, calibration) : views),
    calibration,
    isCalibrated: true,
    camera: stereoCamera(calibration, views.left),
    disparities: disparityBound(calibration, views.left),
    warnings: [...warnings, ...calibrationWarnings(calibration, views.left)],
  }
}
