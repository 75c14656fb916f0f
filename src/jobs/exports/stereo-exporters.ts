import { readCalibration } from '../../formats/calibration/read-calibration'
import { encodePfm } from '../../formats/codecs/pfm'
import { encodePly } from '../../formats/codecs/ply'
import { exportKittiPng, exportScaledPng } from '../../formats/images/exports'
import { pointCloud } from '../../vision/geometry/point-cloud'
import { calibrationWarnings, stereoCamera } from '../../vision/geometry/stereo-camera'
import { InputReader } from '../inputs/input-reader'
import { unchangedJob } from '../inputs/unchanged-job'
import { RUN_FILES } from '../run-folder/files'
import { requireRunLayer } from '../run-folder/layers'
import { copyOf, type Exporter } from './exporter'
import type { STEREO_FORMATS } from './stereo-formats'

const exportScaled: Exporter = async ({ run, scale }) => {
  const { data, warnings, scale: used } = exportScaledPng(await requireRunLayer(run, 'disparity'), scale)
  return { data, warnings: scale ? warnings : [...warnings, `The file does not record its scale, which is ${used}.`] }
}

const exportCloud: Exporter = async ({ run, calibration: chosen }, record) => {
  const reader = new InputReader()
  const disparity = await requireRunLayer(run, 'disparity')
  const { left, right, calibration: own } = await reader.stereo(await unchangedJob(record, run, reader))
  const calibration = chosen === undefined ? own : await readCalibration(chosen)
  const view = record.settings.swap && right ? right : left
  const cloud = pointCloud(disparity, view, calibration && stereoCamera(calibration, disparity))
  const warnings = [
    ...(calibration ? calibrationWarnings(calibration, disparity) : ['Without a calibration the cloud is not metric.']),
    ...(cloud.skipped ? [`${cloud.skipped} pixels have no finite depth, and are left out.`] : []),
  ]
  return { data: encodePly(cloud), warnings }
}

export const STEREO_EXPORTERS: Record<keyof typeof STEREO_FORMATS, Exporter> = {
  pfm: async ({ run }) => ({ data: encodePfm(await requireRunLayer(run, 'disparity')) }),
  kitti: async ({ run }) => exportKittiPng(await requireRunLayer(run, 'disparity')),
  scaled: exportScaled,
  colour: copyOf(RUN_FILES.preview),
  confidence: copyOf(RUN_FILES.confidence),
  occlusion: copyOf(RUN_FILES.occlusion),
  ply: exportCloud,
}
