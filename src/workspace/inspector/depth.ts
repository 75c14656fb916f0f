// A stereo run's pixels in space.
import { InputError } from '../../engine/errors'
import { readCalibration } from '../../formats/calibration/read-calibration'
import { readRunLayer, requireRunLayer } from '../../jobs/run-folder/layers'
import { readRun } from '../../jobs/run-folder/read'
import { measuredOnly, pointCloud } from '../../vision/geometry/point-cloud'
import { depthMap, runGeometry, type RunGeometry } from '../../vision/geometry/run-geometry'
import type { FloatMap } from '../../vision/types'
import type { Layer, PointCloud } from '../api'
import { valuesLayer } from '../layer'
import { viewsOf, type RunSubject } from './subject'

/** The later calibration, unless it or the run's own rectifies the views: the run was then solved on other pixels. */
export async function laterCalibrationOf(subject: RunSubject): Promise<string | undefined> {
  const { laterCalibration, paths, run } = subject
  if (!laterCalibration || (await readRun(run.folder)).rectification) return undefined
  for (const path of [laterCalibration, paths.calibration])
    if (path && (await readCalibration(path)).lenses) return undefined
  return laterCalibration
}

export async function geometryOf(subject: RunSubject): Promise<RunGeometry> {
  const [record, later] = [await readRun(subject.run.folder), await laterCalibrationOf(subject)]
  if (later) return runGeometry(record, await readCalibration(later))
  // Runs of version 0.1 did not record their camera.
  return runGeometry(
    record,
    subject.paths.calibration && !record.camera ? (await viewsOf(subject)).calibration : undefined,
  )
}

export async function depthLayer(subject: RunSubject): Promise<Layer> {
  const { camera } = await geometryOf(subject)
  if (!camera) throw new InputError('The calibration came after this run, and its views need rectifying. Run again.')
  const { folder } = subject.run
  const trust = { confidence: await readRunLayer(folder, 'confidence') }
  const disparity = measuredOnly(await requireRunLayer(folder, 'disparity'), (await viewsOf(subject)).left, trust)
  return { ...valuesLayer(depthMap(disparity, camera), camera.unit ?? 'units'), camera }
}

export async function cloudOf(subject: RunSubject, maxPoints: number, minConfidence?: number): Promise<PointCloud> {
  const { folder } = subject.run
  const [{ camera }, { rectification }, { left }] = [
    await geometryOf(subject),
    await readRun(folder),
    await viewsOf(subject),
  ]
  const disparity = thinned(await requireRunLayer(folder, 'disparity'), maxPoints)
  const confidence = await readRunLayer(folder, 'confidence')
  const { positions, colours } = pointCloud(disparity, left, camera, { rectification, confidence, minConfidence })
  return { positions: positions.slice(), colours: colours.slice(), metric: camera !== undefined }
}

/** Unknown but on an even grid of at most `count` pixels. */
function thinned(map: FloatMap, count: number): FloatMap {
  const { width, height } = map
  if (width * height <= count) return map
  const scale = Math.sqrt(count / (width * height))
  const rows = Math.max(1, Math.min(Math.floor(height * scale), count))
  const columns = Math.max(1, Math.floor(Math.min(width * scale, count / rows)))
  const data = new Float32Array(width * height).fill(NaN)
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const p = Math.floor(((row + 0.5) * height) / rows) * width + Math.floor(((column + 0.5) * width) / columns)
      data[p] = map.data[p]
    }
  return { width, height, data }
}
