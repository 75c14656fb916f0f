import { pointCloud } from '../../vision/geometry/point-cloud'
import { stereoCamera } from '../../vision/geometry/stereo-camera'
import { resizeNearest } from '../../vision/image/resize'
import { requireRunLayer } from '../../jobs/run-folder/layers'
import type { PointCloud } from '../api'
import { viewsOf, type RunSubject } from './subject'

/** A map with too many pixels is sampled on a coarser grid. */
export async function cloudOf(subject: RunSubject, maxPoints: number): Promise<PointCloud> {
  const { left, calibration } = await viewsOf(subject)
  const whole = await requireRunLayer(subject.run.folder, 'disparity')
  const scale = Math.min(1, Math.sqrt(maxPoints / whole.data.length))
  const height = Math.max(1, Math.min(Math.floor(whole.height * scale), maxPoints))
  const width = Math.max(1, Math.floor(Math.min(whole.width * scale, maxPoints / height)))
  const sampled = resizeNearest(whole, width, height)
  const disparity = { width, height, data: sampled.data.map((value) => (value * width) / whole.width) }
  const { positions, colours } = pointCloud(disparity, left, calibration && stereoCamera(calibration, whole))
  return { positions, colours, metric: calibration !== undefined }
}
