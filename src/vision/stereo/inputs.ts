import type { Arena, Engine } from '../../engine/engine'
import { InputError } from '../../engine/errors'
import { scaledSize, shrinkImage } from '../image/resize'
import { checkImage, checkSameSize, whiteLevel, type Size } from '../image/samples'
import type { Session } from '../session'
import type { CostVolume, Image } from '../types'
import type { StereoInputs } from './types'
import type { StereoSettings } from './settings'
import { packView, usedLevels, warpView, type Levels, type View } from './views'

/** The views as they are matched: swapped, scaled and lined up as the settings say. */
export interface Views {
  readonly left: View
  /** Absent when the costs are given. */
  readonly right?: View
}

function checkCosts(left: Image, { width, height, labels, data }: CostVolume, settings: StereoSettings): void {
  if (width !== left.width || height !== left.height)
    throw new InputError(
      `the cost volume is ${width}x${height}, but must be ${left.width}x${left.height}, like the left view`,
    )
  if (!Number.isInteger(labels) || labels < 1 || data.length !== width * height * labels)
    throw new InputError(`the cost volume has ${data.length} values, not ${width} x ${height} x ${labels}`)
  if ((settings.disparities ?? labels) !== labels)
    throw new InputError(`disparities is ${settings.disparities}, but the cost volume has ${labels}`)
  const unchanged = { scale: 1, swap: false, verticalShift: 0, rotation: 0 }
  for (const key of Object.keys(unchanged) as (keyof typeof unchanged)[])
    if (settings[key] !== unchanged[key])
      throw new InputError(`${key} is ${settings[key]}, but it cannot be applied to a cost volume`)
}

/** The view that the maps lie over. */
export function referenceView({ left, right, costs }: StereoInputs, { swap }: { readonly swap?: unknown }): Image {
  return swap && !costs && right ? right : left
}

/** The paper's energy is that of the views as they are, and someone who lines the rows up by hand has the last word. */
export function mayRectify(inputs: StereoInputs, { preset, verticalShift, rotation }: StereoSettings): boolean {
  const isKept = inputs.costs || inputs.rectify === false || inputs.isCalibrated
  return !isKept && preset !== 'paper' && !verticalShift && !rotation
}

export function differInSize(left: Size, right: Size): boolean {
  return left.width !== right.width || left.height !== right.height
}

export function sizeRefusal(left: Size, right: Size, reason: string): InputError {
  return new InputError(
    `the left view is ${left.width}x${left.height} and the right is ${right.width}x${right.height}, but they must have the same size ${reason}`,
  )
}

export function checkInputs(inputs: StereoInputs, settings: StereoSettings): void {
  const { left, right, costs, segments } = inputs
  checkImage(left, 'the left view')
  if (segments) checkSameSize(referenceView(inputs, settings), segments, 'the segment image')
  if (costs) return checkCosts(left, costs, settings)
  if (!right) throw new InputError('stereo needs a right view or a cost volume')
  checkImage(right, 'the right view')
  if (differInSize(left, right) && !mayRectify(inputs, settings))
    throw sizeRefusal(left, right, 'with the preset paper, --no-rectify, --vertical-shift or --rotation')
}

/** Of 16-bit images. Those that use a small part of their bits, as thermal ones do, are stretched if `stretch` allows. */
function levelsOf(images: readonly Image[], stretch: boolean): Levels {
  const whole = { black: 0, white: whiteLevel(...images) }
  if (!stretch || !images.length) return whole
  const used = usedLevels(images)
  return used.white - used.black < whole.white / 2 ? used : whole
}

/** A new pixel is missing if more than a trace of what it covers is. */
function shrinkView(image: Image, width: number, height: number): Image {
  const shrunk = shrinkImage(image, width, height)
  if (shrunk === image || !image.missing) return shrunk
  const marks = { ...image, channels: 1, data: image.missing.map((mark) => mark && 255), missing: undefined }
  return { ...shrunk, missing: Uint8Array.from(shrinkImage(marks, width, height).data) }
}

function loadViews(engine: Engine, arena: Arena, inputs: StereoInputs, settings: StereoSettings): Views {
  const { width, height } = scaledSize(referenceView(inputs, settings), settings.scale)
  const given = inputs.costs || !inputs.right ? [inputs.left] : [inputs.left, inputs.right]
  const images = (settings.swap ? given.reverse() : given).map((image) => shrinkView(image, width, height))
  const wide = images.filter(({ data }) => data.BYTES_PER_ELEMENT === 2)
  const levels = levelsOf(wide, settings.preset !== 'paper')
  const [left, right] = images.map((image) =>
    packView(engine, arena, image, wide.includes(image) ? levels : { black: 0, white: 255 }),
  )
  if (!right || !(settings.verticalShift || settings.rotation)) return { left, right }
  const angle = (settings.rotation * Math.PI) / 180
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const shift = (settings.verticalShift * height) / inputs.left.height
  return { left, right: warpView(engine, arena, right, { xu: cos, xv: -sin, shift, yu: sin, yv: cos }) }
}

export function viewsOf(session: Session, inputs: StereoInputs, settings: StereoSettings): Views {
  const { preset, scale, swap, verticalShift, rotation } = settings
  const key = [inputs.left, inputs.right, inputs.costs, preset === 'paper', scale, swap, verticalShift, rotation]
  return session.remember('views', key, (arena) => loadViews(session.engine, arena, inputs, settings))
}
