import { Color, Vector3 } from 'three'
import type { FloatMap, Image, Mask } from '../../src/vision/types'
import { expose, type Tracer } from './tracer'

const [WIDTH, HEIGHT] = [640, 480]
const FOCAL_PIXELS = 900
const BASELINE_METRES = 0.12
/** How far right the right view's principal point is, which brings the disparities down to a small range. */
const OFFSET_PIXELS = 62
const DISPARITIES = 64
const PITCH = -0.228
const [CENTRE_X, CENTRE_Y] = [(WIDTH - OFFSET_PIXELS) / 2, HEIGHT / 2]
const ACROSS = new Vector3(1, 0, 0)
const FORWARD = new Vector3(0, 0, -1).applyAxisAngle(ACROSS, PITCH)
const EYES = [-0.04, BASELINE_METRES - 0.04].map((x) => new Vector3(x, 0.43, 1.15))

/** View 0 is the left one. */
function ray(view: number, x: number, y: number): Vector3 {
  return new Vector3(x - CENTRE_X - view * OFFSET_PIXELS, CENTRE_Y - y, -FOCAL_PIXELS)
    .applyAxisAngle(ACROSS, PITCH)
    .normalize()
}

export function renderView(tracer: Tracer, view: number, samples: number): Image {
  const sample = (x: number, y: number, randoms: number[]): Color =>
    tracer.radiance(EYES[view], ray(view, x, y), randoms) ?? new Color(0, 0, 0)
  return { width: WIDTH, height: HEIGHT, channels: 3, data: expose(WIDTH, HEIGHT, samples, sample) }
}

/** The disparity at the centre of each left pixel, and 255 where the right view sees the same point. */
export function renderTruth(tracer: Tracer): { truth: FloatMap; visible: Mask } {
  const disparity = (view: number, x: number, y: number): number => {
    const direction = ray(view, x, y)
    const depth = tracer.distance(EYES[view], direction) * direction.dot(FORWARD)
    return (FOCAL_PIXELS * BASELINE_METRES) / depth - OFFSET_PIXELS
  }
  const truth = new Float32Array(WIDTH * HEIGHT)
  const visible = new Uint8Array(WIDTH * HEIGHT)
  for (let y = 0, pixel = 0; y < HEIGHT; y++)
    for (let x = 0; x < WIDTH; x++, pixel++) {
      const left = disparity(0, x, y)
      truth[pixel] = left
      if (x - left >= -0.5 && Math.abs(disparity(1, x - left, y) - left) < 0.5) visible[pixel] = 255
    }
  return {
    truth: { width: WIDTH, height: HEIGHT, data: truth },
    visible: { width: WIDTH, height: HEIGHT, data: visible },
  }
}

/** In the form of Middlebury's calib.txt. */
export function calibrationText(): string {
  const camera = (view: number): string =>
    `cam${view}=[${FOCAL_PIXELS} 0 ${CENTRE_X + view * OFFSET_PIXELS}; 0 ${FOCAL_PIXELS} ${CENTRE_Y}; 0 0 1]`
  const rig = [`doffs=${OFFSET_PIXELS}`, `baseline=${1000 * BASELINE_METRES}`]
  return [camera(0), camera(1), ...rig, `width=${WIDTH}`, `height=${HEIGHT}`, `ndisp=${DISPARITIES}`, ''].join('\n')
}
