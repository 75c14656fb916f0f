import type { Arena, Engine } from '../../engine/engine'
import { InputError } from '../../engine/errors'
import { scaledSize, shrinkImage } from '../image/resize'
import { checkImage, checkSameSize, whiteLevel } from '../image/samples'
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

export function checkInputs({ left, right, costs, segments }: StereoInputs, settings: StereoSettings): void {
  checkImage(left, 'the left view')
  if (segments) checkSameSize(left, segments, 'the segment image')
  if (costs) return checkCosts(left, costs, settings)
  if (!right) throw new InputError('stereo needs a right view or a cost volume')
  checkImage(right, 'the right view')
  if (right.width !== left.width || right.height !== left.height)
    throw new InputError(
      `the left view is ${left.width}x${left.height} and the right is ${right.width}x${right.height}, but they must have the same size`,
    )
}

/** Of 16-bit images. Those that use a small part of their bits, as thermal ones do, are stretched if `stretch` allows. */
function levelsOf(images: readonly Image[], stretch: boolean): Levels {
  const whole = { black: 0, white: whiteLevel(...images) }
  if (!stretch || !images.length) return whole
  const used = usedLevels(images)
  return used.white - used.black < whole.white / 2 ? used : whole
}

function loadViews(engine: Engine, arena: Arena, inputs: StereoInputs, settings: StereoSettings): Views {
  const { width, height } = scaledSize(inputs.left, settings.scale)
  const given = inputs.costs || !inputs.right ? [inputs.left] : [inputs.left, inputs.right]
  const images = (settings.swap ? given.reverse() : given).map((image) => shrinkImage(image, width, height))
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
