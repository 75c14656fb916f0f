// The pairs of a lattice in two or three dimensions. The solvers' own grid is flat, with 4 neighbours: a volume's
// slices lie below one another in it, unjoined, and the pairs of every other direction are listed.
import { InputError } from '../engine/errors'
import { checkKeys, checkNumbers, flatten, perItem, shapeOf } from './input-values'
import type { Grid, Pairs } from './model'
import type { Direction, GridInput, PerItem } from './model-input'
import { LARGEST_COST } from './validate'

/** Slices, rows and columns. */
type Triple = readonly [number, number, number]

/** From a pixel to its neighbour. Each pair is in one direction only. */
const STEPS: Readonly<Record<Direction, Triple>> = {
  right: [0, 0, 1],
  down: [0, 1, 0],
  downRight: [0, 1, 1],
  downLeft: [0, 1, -1],
  back: [1, 0, 0],
  backRight: [1, 0, 1],
  backLeft: [1, 0, -1],
  backDown: [1, 1, 0],
  backUp: [1, -1, 0],
  backDownRight: [1, 1, 1],
  backDownLeft: [1, 1, -1],
  backUpRight: [1, -1, 1],
  backUpLeft: [1, -1, -1],
}
const DIRECTIONS = Object.keys(STEPS) as Direction[]
const KEYS = ['width', 'height', 'depth', 'neighbours', 'neighbors', 'weight', 'diagonal', 'truncation', ...DIRECTIONS]

/** The first joins along one axis, the second also across two, and the third across three. */
const NEIGHBOURHOODS = { flat: [4, 8], volume: [6, 18, 26] }
export const MOST_LISTED_PAIRS = 50_000_000

const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1)
const axesCrossed = (direction: Direction): number => STEPS[direction].filter(Boolean).length

/** The size of the block of pixels that have a neighbour in this direction. */
function blockOf(size: Triple, direction: Direction): number[] {
  return size.map((length, axis) => length - Math.abs(STEPS[direction][axis]))
}

/** `pixels` is the shape of the unary costs without their labels. */
function sizeOf(grid: GridInput, pixels: readonly number[]): Triple {
  const known = pixels.length > 1 ? pixels : []
  const { width = known.at(-1), height = known.at(-2), depth = known.at(-3) ?? 1 } = grid
  if (width === undefined || height === undefined)
    throw new InputError('grid needs a width and a height, unless unary has the shape (height, width, labels)')
  checkNumbers({ width, height, depth }, 'grid.')
  const size = [depth, height, width] as const
  for (const [axis, name] of ['depth', 'height', 'width'].entries())
    if (!Number.isInteger(size[axis]) || size[axis] < 1)
      throw new InputError(`the grid's ${name} is ${size[axis]}: it must be a whole number of 1 or more`)
  if (known.length > 0 && (known.at(-1) !== width || known.at(-2) !== height))
    throw new InputError(
      `the grid is ${width} wide and ${height} high, but unary has ${known.at(-2)} rows of ${known.at(-1)}`,
    )
  if (product(size) !== product(pixels)) {
    const sides = depth > 1 ? [width, height, depth] : [width, height]
    throw new InputError(`the grid is ${sides.join(' x ')}, but unary has costs for ${product(pixels)} variables`)
  }
  return size
}

function directionsOf(grid: GridInput, isVolume: boolean): Direction[] {
  const choices = isVolume ? NEIGHBOURHOODS.volume : NEIGHBOURHOODS.flat
  const { neighbors, neighbours = neighbors ?? choices[0] } = grid
  if (neighbors !== undefined && neighbors !== neighbours)
    throw new InputError('grid has both neighbours and neighbors')
  if (!choices.includes(neighbours))
    throw new InputError(
      `grid.neighbours is ${JSON.stringify(neighbours)}, but must be 4 or 8, or 6, 18 or 26 in a grid with a depth`,
    )
  const isJoined = (direction: Direction): boolean =>
    (isVolume || STEPS[direction][0] === 0) && axesCrossed(direction) <= choices.indexOf(neighbours) + 1
  const idle = DIRECTIONS.find((direction) => grid[direction] !== undefined && !isJoined(direction))
  if (idle || (grid.diagonal !== undefined && neighbours === choices[0])) {
    const needs =
      idle && STEPS[idle][0] && !isVolume ? 'a depth' : `neighbours: ${choices[idle ? axesCrossed(idle) - 1 : 1]}`
    throw new InputError(`grid.${idle ?? 'diagonal'} has no effect, unless the grid has ${needs}`)
  }
  return DIRECTIONS.filter(isJoined)
}

interface Weights {
  readonly values: PerItem
  readonly isPerPair?: boolean
}

function weightAt({ values, isPerPair }: Weights, pixel: number, pair: number): number {
  return typeof values === 'number' ? values : values[isPerPair ? pair : pixel]
}

/** Weights are one number, one for each pixel, or one for each pair as gco and numpy.diff have them. */
function weightsOf(given: unknown, size: Triple, direction: Direction): Weights {
  if (typeof given === 'number') return { values: given }
  const name = `grid.${direction}`
  const shape = shapeOf(given)
  if (!shape) throw new InputError(`${name} must be a number or a list of numbers`)
  const forms = [size, blockOf(size, direction)].map((sides) => (size[0] > 1 ? sides : sides.slice(1)))
  // An array with the grid's axes must have them in its order, or its weights would join other pixels.
  const axes = (sides: readonly number[]): string => sides.filter((side) => side !== 1).join()
  const hasAxes = shape.filter((side) => side !== 1).length >= forms[0].length
  const form = forms.findIndex((sides) => (hasAxes ? axes(sides) === axes(shape) : product(sides) === product(shape)))
  if (form < 0 && shape.length === 1)
    throw new InputError(
      `${name} has ${shape[0]} values, but needs ${product(forms[0])}, or ${product(forms[1])} for its pairs alone`,
    )
  if (form < 0) throw new InputError(`${name} has the shape (${shape}), but needs (${forms[0]}) or (${forms[1]})`)
  return { values: flatten(given, shape, name), isPerPair: form > 0 }
}

function forEachPair(size: Triple, direction: Direction, visit: (pixel: number, pair: number) => void): void {
  const [, height, width] = size
  const [slices, rows, columns] = blockOf(size, direction)
  const [, top, left] = STEPS[direction].map((step) => (step < 0 ? 1 : 0))
  for (let z = 0, pair = 0; z < slices; z++)
    for (let y = top; y < top + rows; y++)
      for (let x = left; x < left + columns; x++) visit((z * height + y) * width + x, pair++)
}

/** The grid, and the pairs that it cannot hold, if there are any. */
export function latticeOf(
  input: GridInput,
  pixels: readonly number[],
  defaults: { readonly weight: number; readonly truncation: number },
): { grid: Grid; pairs?: Pairs } {
  checkKeys(input, KEYS, 'grid')
  const { weight = defaults.weight, diagonal = weight, truncation = defaults.truncation } = input
  checkNumbers({ weight, diagonal, truncation }, 'grid.')
  const size = sizeOf(input, pixels)
  const [depth, height, width] = size
  const [, , ...listed] = directionsOf(input, depth > 1 || input.depth !== undefined || pixels.length === 3)
  const count = listed.reduce((sum, direction) => sum + product(blockOf(size, direction)), 0)
  if (count > MOST_LISTED_PAIRS)
    throw new InputError(
      `the grid has ${count} pairs across diagonals and slices, and the limit is ${MOST_LISTED_PAIRS}; use fewer neighbours`,
    )
  const weightsIn = (direction: Direction): Weights =>
    weightsOf(input[direction] ?? (axesCrossed(direction) > 1 ? diagonal : weight), size, direction)

  const [right, down] = (['right', 'down'] as const).map((direction) => {
    const given = weightsIn(direction)
    // Unused weights stay as given, since a stored run knows its energy by a hash of the model.
    if (depth === 1 && !given.isPerPair) return perItem(given.values, product(size), `grid.${direction}`)
    const weights = new Float64Array(product(size))
    forEachPair(size, direction, (pixel, pair) => (weights[pixel] = weightAt(given, pixel, pair)))
    return weights
  })
  const grid = { width, height: depth * height, right, down, truncation }
  if (count === 0) return { grid }

  const [first, second, weights] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)]
  let next = 0
  for (const direction of listed) {
    const [given, [z, y, x]] = [weightsIn(direction), STEPS[direction]]
    forEachPair(size, direction, (pixel, pair) => {
      const weight = weightAt(given, pixel, pair)
      if (!(weight >= 0 && weight <= LARGEST_COST))
        throw new InputError(
          `grid.${direction} is ${weight} at variable ${pixel}: it must be a finite number from 0 to ${LARGEST_COST}`,
        )
      if (weight === 0) return
      first[next] = pixel
      second[next] = pixel + (z * height + y) * width + x
      weights[next++] = weight
    })
  }
  const pairs = { first: first.subarray(0, next), second: second.subarray(0, next), weight: weights.subarray(0, next) }
  return { grid, pairs: { ...pairs, truncation: new Float64Array(next).fill(truncation) } }
}
