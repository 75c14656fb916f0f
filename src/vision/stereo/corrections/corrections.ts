import { InputError } from '../../../engine/errors'
import type { Size } from '../../image/samples'

/** A column and a row, counted from 0. Whole numbers are the centres of pixels. */
export type Position = readonly [x: number, y: number]

/** The pixels within `radius` of the line through `path`. */
export interface Stroke {
  readonly path: readonly Position[]
  readonly radius: number
}

/** What a person knows about a disparity map. Positions are in the map, but for `match`, which is in the other view. */
export type Correction = {
  /** Kept, but not applied. */
  readonly hidden?: boolean
} & (
  | { readonly kind: 'surface'; readonly strokes: readonly Stroke[] }
  | { readonly kind: 'depth'; readonly strokes: readonly Stroke[]; readonly from: Position }
  | { readonly kind: 'pin'; readonly at: Position; readonly match: Position }
)

const MOST_CORRECTIONS = 1000
/** Of all the strokes of one correction. */
const MOST_POSITIONS = 20_000

/** In pixels. */
const LARGEST = 1e6

const KEYS = { surface: ['strokes'], depth: ['strokes', 'from'], pin: ['at', 'match'] }

function isPosition(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((part) => Number.isFinite(part) && Math.abs(part) < LARGEST)
  )
}

function faultOfStrokes(strokes: unknown): string | undefined {
  if (!Array.isArray(strokes) || !strokes.length) return 'needs a list of "strokes", each with a "path" and a "radius"'
  let positions = 0
  for (const stroke of strokes) {
    const { path, radius } = stroke ?? {}
    if (!Array.isArray(path) || !path.length || !path.every(isPosition))
      return 'has a stroke whose "path" is not a list of [x, y]'
    if (!(typeof radius === 'number' && radius > 0 && radius < LARGEST))
      return 'has a stroke without a "radius" above 0'
    positions += path.length
  }
  return positions > MOST_POSITIONS ? `has ${positions} positions, and the limit is ${MOST_POSITIONS}` : undefined
}

function faultOf(given: unknown): string | undefined {
  if (typeof given !== 'object' || given === null) return 'must be an object with a "kind"'
  const { kind, hidden = false, ...parts } = given as Record<string, unknown>
  if (kind !== 'surface' && kind !== 'depth' && kind !== 'pin') return 'must have the kind "surface", "depth" or "pin"'
  if (typeof hidden !== 'boolean') return 'must have true or false for "hidden"'
  const stray = Object.keys(parts).find((key) => !KEYS[kind].includes(key))
  if (stray !== undefined)
    return `has ${JSON.stringify(stray.slice(0, 40))}, but a ${kind} has ${KEYS[kind].join(', ')}`
  const misplaced = KEYS[kind].find((key) => key !== 'strokes' && !isPosition(parts[key]))
  if (misplaced) return `needs "${misplaced}" as [x, y]`
  return kind === 'pin' ? undefined : faultOfStrokes(parts.strokes)
}

/** Refuses what is not a list of corrections, naming the first fault. */
export function toCorrections(given: unknown): readonly Correction[] {
  if (!Array.isArray(given)) throw new InputError('the corrections must be a list')
  if (given.length > MOST_CORRECTIONS)
    throw new InputError(`there are ${given.length} corrections, and the limit is ${MOST_CORRECTIONS}`)
  for (const [index, correction] of given.entries()) {
    const fault = faultOf(correction)
    if (fault) throw new InputError(`correction ${index + 1} ${fault}`)
  }
  return given
}

/** Refuses corrections that miss a map of this size, as those made for another picture would. */
export function checkCorrectionsFit(corrections: readonly Correction[], { width, height }: Size): void {
  const isNear = ([x, y]: Position, radius = 0): boolean =>
    Math.abs(x - (width - 1) / 2) <= width / 2 + radius && Math.abs(y - (height - 1) / 2) <= height / 2 + radius
  for (const [index, one] of corrections.entries()) {
    const fits =
      one.kind === 'pin'
        ? isNear(one.at)
        : one.strokes.some(({ path, radius }) => path.some((position) => isNear(position, radius))) &&
          (one.kind === 'surface' || isNear(one.from))
    if (!fits) throw new InputError(`correction ${index + 1} lies outside the ${width}x${height} view`)
  }
}

export function distanceToSegment(x: number, y: number, from: Position, to: Position): number {
  const dx = to[0] - from[0]
  const dy = to[1] - from[1]
  const along = Math.min(Math.max(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1), 0), 1)
  return Math.sqrt((x - from[0] - along * dx) ** 2 + (y - from[1] - along * dy) ** 2)
}

export function covers(strokes: readonly Stroke[], [x, y]: Position): boolean {
  return strokes.some(({ path, radius }) =>
    path.some((to, i) => distanceToSegment(x, y, path[Math.max(0, i - 1)], to) <= radius),
  )
}
