import { Engine } from '../../engine/engine'
import { InputError } from '../../engine/errors'
import { readCalibration } from '../../formats/calibration/read-calibration'
import { encodePfm } from '../../formats/codecs/pfm'
import { encodePly } from '../../formats/codecs/ply'
import { encodePng } from '../../formats/codecs/png-encode'
import { exportKittiPng, exportScaledPng } from '../../formats/images/exports'
import type { StereoCamera } from '../../vision/geometry/calibration'
import type { Side } from '../../vision/geometry/homography'
import { measuredOnly, pointCloud, type Trust } from '../../vision/geometry/point-cloud'
import { depthMap, manualRectification } from '../../vision/geometry/run-geometry'
import { calibrationWarnings, stereoCamera } from '../../vision/geometry/stereo-camera'
import type { FloatMap, Image } from '../../vision/types'
import { InputReader } from '../inputs/input-reader'
import { unchangedJob } from '../inputs/unchanged-job'
import { RUN_FILES } from '../run-folder/files'
import { readRunLayer, requireRunLayer } from '../run-folder/layers'
import type { RunRecord } from '../run-folder/record'
import { depthAsPfm, depthAsPng } from './depth-files'
import { copyOf, type Exporter } from './exporter'
import type { ExportRequest } from './formats'
import type { STEREO_FORMATS } from './stereo-formats'

/** What a run was made from. `left` is the view that its maps lie over. */
interface Scene {
  readonly left: Image
  readonly right?: Image
  readonly camera?: StereoCamera
  readonly warnings: readonly string[]
}

async function sceneOf({ run, calibration: chosen, unit }: ExportRequest, record: RunRecord): Promise<Scene> {
  if (chosen !== undefined && record.rectification)
    throw new InputError(
      `the run in ${run} rectified its views itself, so no calibration fits it; run it again with one`,
    )
  const reader = new InputReader()
  const files = await reader.stereo(await unchangedJob(record, run, reader))
  const [left, right] = record.settings.swap && files.right ? [files.right, files.left] : [files.left, files.right]
  const calibration = chosen === undefined ? files.calibration : await readCalibration(chosen)
  if (!calibration) return { left, right, warnings: [] }
  if (unit && calibration.unit && unit !== calibration.unit)
    throw new InputError(`the calibration is in ${calibration.unit}; a unit is only for one that names none`)
  const warnings = calibrationWarnings(calibration, record)
  if (calibration.lenses && !files.calibration)
    warnings.push('The calibration is of raw cameras, and the run did not use it: its views are taken to be rectified.')
  return { left, right, warnings, camera: { ...stereoCamera(calibration, record), unit: calibration.unit ?? unit } }
}

async function trustOf({ run, minConfidence }: ExportRequest): Promise<Trust> {
  return { minConfidence, confidence: await (minConfidence ? requireRunLayer : readRunLayer)(run, 'confidence') }
}

async function trustedDisparity(request: ExportRequest): Promise<FloatMap> {
  const map = await requireRunLayer(request.run, 'disparity')
  if (!request.minConfidence) return map
  const { confidence, minConfidence } = await trustOf(request)
  return { ...map, data: map.data.map((value, p) => (confidence!.data[p] < minConfidence! ? NaN : value)) }
}

const exportScaled: Exporter = async (request) => {
  const { data, warnings, scale } = exportScaledPng(await trustedDisparity(request), request.scale)
  const unrecorded = request.scale ? [] : [`The file does not record its scale, which is ${scale}.`]
  return { data, warnings: [...warnings, ...unrecorded] }
}

const exportCloud: Exporter = async (request, record) => {
  const disparity = await requireRunLayer(request.run, 'disparity')
  const { left, camera, warnings } = await sceneOf(request, record)
  const cloud = pointCloud(disparity, left, camera, {
    ...(await trustOf(request)),
    rectification: record.rectification,
  })
  const unsure = request.minConfidence ? ' or too low a confidence' : ''
  return {
    data: encodePly(cloud),
    warnings: [
      ...(camera ? warnings : ['Without a calibration the cloud is not metric.']),
      ...(cloud.skipped ? [`${cloud.skipped} pixels have no finite depth${unsure}, and are left out.`] : []),
    ],
  }
}

function depthAs(encode: typeof depthAsPfm): Exporter {
  return async (request, record) => {
    const { left, camera, warnings } = await sceneOf(request, record)
    if (!camera)
      throw new InputError(`depth needs a calibration, and the run in ${request.run} has none; give --calibration`)
    const disparity = measuredOnly(await requireRunLayer(request.run, 'disparity'), left, await trustOf(request))
    const encoded = encode(depthMap(disparity, camera), camera)
    return { ...encoded, warnings: [...warnings, ...encoded.warnings] }
  }
}

function blackWhereMissing(image: Image): Image {
  const { missing, channels, data } = image
  return missing ? { ...image, data: data.map((sample, i) => (missing[Math.floor(i / channels)] ? 0 : sample)) } : image
}

function rectified(side: Side): Exporter {
  return async (request, record) => {
    const view = (await sceneOf(request, record))[side]
    if (!view) throw new InputError(`the run in ${request.run} was made from a cost volume, and has no right view`)
    const { rectification: maps = manualRectification(record) } = record
    if (!maps) return { data: encodePng(blackWhereMissing(view)) }
    const { rectifiedView } = await import('../../vision/stereo/rectification/hand-held/reprojection')
    const engine = new Engine()
    return { data: encodePng(blackWhereMissing(rectifiedView(engine, engine.arena(), view, maps, side))) }
  }
}

export const STEREO_EXPORTERS: Record<keyof typeof STEREO_FORMATS, Exporter> = {
  pfm: async (request) => ({ data: encodePfm(await trustedDisparity(request)) }),
  kitti: async (request) => exportKittiPng(await trustedDisparity(request)),
  scaled: exportScaled,
  colour: copyOf(RUN_FILES.preview),
  confidence: copyOf(RUN_FILES.confidence),
  occlusion: copyOf(RUN_FILES.occlusion),
  depth: depthAs(depthAsPfm),
  'depth-png': depthAs(depthAsPng),
  ply: exportCloud,
  'rectified-left': rectified('left'),
  'rectified-right': rectified('right'),
}
