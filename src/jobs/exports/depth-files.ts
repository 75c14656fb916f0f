import { InputError } from '../../engine/errors'
import { encodePfm } from '../../formats/codecs/pfm'
import { encodePng } from '../../formats/codecs/png-encode'
import type { LengthUnit, StereoCamera } from '../../vision/geometry/calibration'
import type { FloatMap } from '../../vision/types'
import type { Encoded } from './exporter'

type DepthFile = Encoded & { readonly warnings: readonly string[] }

const UNITS: Record<LengthUnit, { readonly name: string; readonly millimetres: number }> = {
  mm: { name: 'millimetres', millimetres: 1 },
  cm: { name: 'centimetres', millimetres: 10 },
  m: { name: 'metres', millimetres: 1000 },
}
const DEEPEST = 65535

/** The one unit in which a baseline is that of a usual rig. Between them it may be centimetres, or squares of a board. */
function likelyUnit(baseline: number): LengthUnit {
  if (baseline < 1) return 'm'
  if (baseline >= 30) return 'mm'
  throw new InputError(
    `the calibration does not name its unit, and its baseline of ${Number(baseline.toPrecision(3))} does not tell; give --unit`,
  )
}

export function depthAsPfm(depth: FloatMap, { unit, baseline }: StereoCamera): DepthFile {
  const name = unit ? UNITS[unit].name : `that of the calibration's baseline of ${Number(baseline.toPrecision(3))}`
  return { data: encodePfm(depth), warnings: [`The file does not record its unit, which is ${name}.`] }
}

/** In millimetres, with 0 for no depth, as depth cameras save it. */
export function depthAsPng({ width, height, data }: FloatMap, { unit, baseline }: StereoCamera): DepthFile {
  const { name, millimetres } = UNITS[unit ?? likelyUnit(baseline)]
  const levels = new Uint16Array(data.length)
  let beyond = 0
  for (let p = 0; p < data.length; p++) {
    const level = Math.round(data[p] * millimetres)
    if (level > DEEPEST) beyond++
    else levels[p] = level
  }
  const guess = `The calibration does not name its unit, and its baseline of ${Number(baseline.toPrecision(3))} is taken to be in ${name}. If it is not, give --unit.`
  const warnings = [
    ...(unit ? [] : [guess]),
    ...(beyond ? [`${beyond} pixels are beyond the ${DEEPEST / 1000} metres that the file can hold, and are 0.`] : []),
  ]
  return { data: encodePng({ width, height, data: levels }), warnings }
}
