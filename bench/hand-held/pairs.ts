// Hand-held pairs whose truth is known: rectified scenes, seen again through cameras that are turned about their centres.
import { readFileSync } from 'node:fs'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import { readMask } from '../../src/formats/images/mask'
import { seededRandom } from '../../src/solver/random'
import { applyHomography, rectifyingMap, unrectifyingMap } from '../../src/vision/geometry/homography'
import type { Pixel, PixelMap, Side } from '../../src/vision/geometry/homography'
import { multiply, rotationAbout } from '../../src/vision/geometry/rotation'
import type { Size } from '../../src/vision/image/samples'
import type { FloatMap, Image } from '../../src/vision/types'
import { data } from '../support/paths'

/** A point that both views see, and its disparity in the scene before it was turned. */
export interface Sight extends Record<Side, Pixel> {
  readonly disparity: number
}

export interface HandHeldPair extends Record<Side, Image> {
  readonly sights: readonly Sight[]
}

export interface Handling {
  /** Each camera is turned by up to this much about each axis. */
  readonly degrees: number
  /** Both are turned this much further about the vertical, so that the step between them is partly forwards. */
  readonly forwardDegrees?: number
  /** Of the right view: its focal length, its size, and its brightness. */
  readonly zoom?: number
  readonly resize?: number
  readonly gain?: number
  /** The division model's coefficient, for a radius of 1 in the corners. */
  readonly distortion?: number
}

async function sightsOf(scene: string, maps: Record<Side, PixelMap>, views: Record<Side, Size>): Promise<Sight[]> {
  const [truth, scored] = await Promise.all([
    readDisparity(data(scene, 'truth.pfm')),
    readMask(data(scene, 'nonocc.png')),
  ])
  const isInside = ({ x, y }: Pixel, { width, height }: Size): boolean =>
    x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1
  const sights: Sight[] = []
  truth.data.forEach((disparity, p) => {
    if (!scored.data[p] || !Number.isFinite(disparity)) return
    const [x, y] = [p % truth.width, Math.floor(p / truth.width)]
    const [left, right] = [maps.left({ x, y }), maps.right({ x: x - disparity, y })]
    if (isInside(left, views.left) && isInside(right, views.right)) sights.push({ left, right, disparity })
  })
  return sights
}

/** One of the set `hand-held`, whose scene.json has the homographies that made it. */
export async function readTurnedPair(name: string): Promise<HandHeldPair> {
  const folder = data('hand-held', name)
  const turned = JSON.parse(readFileSync(`${folder}/scene.json`, 'utf8'))
  const views = { left: await readImage(`${folder}/left.png`), right: await readImage(`${folder}/right.png`) }
  const mapOf = (side: Side): PixelMap => applyHomography.bind(null, turned[side])
  const maps = { left: mapOf('left'), right: mapOf('right') }
  return { ...views, sights: await sightsOf(`${folder}/${turned.scene}`, maps, views) }
}

/** Bilinear, and black outside the scene. */
function photograph(scene: Image, { width, height }: Size, toScene: PixelMap, gain: number): Image {
  const { channels } = scene
  const samples = new Uint8ClampedArray(width * height * channels)
  const stride = scene.width * channels
  for (let p = 0; p < width * height; p++) {
    const { x, y } = toScene({ x: p % width, y: Math.floor(p / width) })
    if (!(x >= 0 && y >= 0 && x < scene.width - 1 && y < scene.height - 1)) continue
    for (let c = 0, i = Math.floor(y) * stride + Math.floor(x) * channels; c < channels; c++, i++) {
      const upper = scene.data[i] + (x % 1) * (scene.data[i + channels] - scene.data[i])
      const lower = scene.data[i + stride] + (x % 1) * (scene.data[i + stride + channels] - scene.data[i + stride])
      samples[p * channels + c] = gain * (upper + (y % 1) * (lower - upper))
    }
  }
  return { width, height, channels, data: new Uint8Array(samples.buffer) }
}

/** `scene` is a folder of the public data. The seed gives the turns, and a focal length of 0.7 to 1.5 widths. */
export async function turnScene(scene: string, handling: Handling, seed: number): Promise<HandHeldPair> {
  const { degrees, forwardDegrees = 0, zoom = 1, resize = 1, gain = 1, distortion = 0 } = handling
  const random = seededRandom(seed)
  const widths = 0.7 + 0.8 * random()
  const shoot = async (side: Side, ownZoom: number, ownSize: number, ownGain: number): Promise<[Image, PixelMap]> => {
    const image = await readImage(data(scene, `${side}.png`))
    const focal = widths * image.width
    const [width, height] = [Math.round(ownSize * image.width), Math.round(ownSize * image.height)]
    const lens = {
      centreX: (width - 1) / 2,
      centreY: (height - 1) / 2,
      k: (4 * distortion) / (width ** 2 + height ** 2),
    }
    const turns = [0, 1, 2].map((axis) => {
      const angle = degrees * (2 * random() - 1) + (axis === 1 ? forwardDegrees : 0)
      return rotationAbout([Number(axis === 0), Number(axis === 1), Number(axis === 2)], (angle * Math.PI) / 180)
    })
    const own = 1 / (focal * ownZoom * ownSize)
    const toRay = [own, 0, -own * lens.centreX, 0, own, -own * lens.centreY, 0, 0, 1]
    const toScene = [[focal, 0, (image.width - 1) / 2, 0, focal, (image.height - 1) / 2, 0, 0, 1], ...turns, toRay]
    const homography = [...toScene.reduce(multiply)]
    const maps = { left: homography, right: homography, distortion: { left: lens, right: lens } }
    return [photograph(image, { width, height }, rectifyingMap(maps, side), ownGain), unrectifyingMap(maps, side)]
  }
  const [[left, toLeft], [right, toRight]] = [await shoot('left', 1, 1, 1), await shoot('right', zoom, resize, gain)]
  return { left, right, sights: await sightsOf(scene, { left: toLeft, right: toRight }, { left, right }) }
}

export interface Score {
  /** Percent of the points whose match is more than a pixel off. */
  readonly bad: number
  /** Percent of the others whose disparity is more than 2 pixels from the best scale and offset of the true one. */
  readonly bent: number
}

export function score(
  { sights }: HandHeldPair,
  { width, data: map }: FloatMap,
  matchOf: (pixel: Pixel, disparity: number) => Pixel,
): Score {
  const good = sights.flatMap(({ left, right, disparity }) => {
    const found = map[Math.round(left.y) * width + Math.round(left.x)]
    const match = matchOf(left, found)
    return Math.hypot(match.x - right.x, match.y - right.y) <= 1 ? { disparity, found } : []
  })
  const mean = (value: (point: (typeof good)[number]) => number): number =>
    good.reduce((sum, point) => sum + value(point), 0) / good.length
  const [meanTrue, meanFound] = [mean(({ disparity }) => disparity), mean(({ found }) => found)]
  const slope =
    mean(({ disparity, found }) => (disparity - meanTrue) * (found - meanFound)) /
    mean(({ disparity }) => (disparity - meanTrue) ** 2)
  const bent = mean(({ disparity, found }) =>
    Number(!(slope > 0 && Math.abs((found - meanFound) / slope - (disparity - meanTrue)) <= 2)),
  )
  return { bad: 100 - (100 * good.length) / sights.length, bent: good.length ? 100 * bent : 100 }
}
