// Copies a collage's slopes rather than its values, so that no seam shows as a step in brightness or colour (Perez,
// Gangnet and Blake, "Poisson image editing", 2003). With nothing to copy, the result is a smooth membrane.
import type { Engine } from '../../../engine/engine'
import { colourChannels, isReal } from '../../image/samples'
import { sizeOf, widen } from './box'
import type { Collage } from './collage'
import { LANES, PoissonGrid } from './poisson'
import type { Site } from './surroundings'
import type { Hole } from './wide-holes'

/** Holds a part that touches no known pixel to its copied values, and is too weak to move any other. */
const FAINT_ANCHOR = 1e-6

export interface Copying {
  readonly collage: Collage
  /** Blending can overshoot, so the result is kept within this. */
  readonly range: readonly [number, number]
}

/** Writes the hole's pixels, and reads only known ones. */
export function blend(engine: Engine, site: Site, hole: Hole, copying?: Copying): void {
  const arena = engine.arena()
  try {
    const box = widen(hole.box, 1, site.image)
    const grid = new PoissonGrid(engine, arena, sizeOf(box).width + 2, sizeOf(box).height + 2)
    const cells = hole.pixels.map((pixel) => {
      const [x, y] = [pixel % site.image.width, Math.floor(pixel / site.image.width)]
      return (y - box.top + 1) * grid.width + x - box.left + 1
    })
    const rim = rimOf(site, hole)
    setEquation(grid, cells, site, hole, rim.mean, copying?.collage)
    grid.solve()
    const { channels, data } = site.image
    const [least, most] = copying?.range ?? rim.range
    const rounds = !isReal(site.image)
    hole.pixels.forEach((pixel, i) => {
      for (let colour = 0; colour < rim.mean.length; colour++) {
        const value = Math.min(most, Math.max(least, rim.mean[colour] + grid.values[LANES * cells[i] + colour]))
        data[pixel * channels + colour] = rounds ? Math.round(value) : value
      }
    })
  } finally {
    arena.release()
  }
}

/** The mean colour and the range of the known pixels in and around the hole's box. */
function rimOf({ image, unknown }: Site, hole: Hole): { mean: number[]; range: Copying['range'] } {
  const { left, top, right, bottom } = widen(hole.box, 1, image)
  const sums = new Array<number>(colourChannels(image)).fill(0)
  let [count, least, most] = [0, Infinity, -Infinity]
  for (let y = top; y < bottom; y++)
    for (let pixel = y * image.width + left; pixel < y * image.width + right; pixel++) {
      if (unknown[pixel]) continue
      count++
      for (let colour = 0; colour < sums.length; colour++) {
        const value = image.data[pixel * image.channels + colour]
        sums[colour] += value
        least = Math.min(least, value)
        most = Math.max(most, value)
      }
    }
  return count ? { mean: sums.map((sum) => sum / count), range: [least, most] } : { mean: sums, range: [0, 0] }
}

/** Values are counted from `zero`, which keeps their precision where they are large and close together. */
function setEquation(
  grid: PoissonGrid,
  cells: Int32Array,
  site: Site,
  hole: Hole,
  zero: number[],
  collage?: Collage,
): void {
  const { width, height, channels, data } = site.image
  const { values, loads, anchors } = grid
  const colours = zero.length
  const sums = new Float64Array(colours)
  let [pixel, step] = [0, 0]
  const addValue = (shift: number, share: number): void => {
    for (let colour = 0, i = (pixel + shift) * channels; colour < colours; colour++, i++)
      sums[colour] += share * (data[i] - zero[colour])
  }
  const addSlope = (shift: number, share: number): void => {
    for (let colour = 0, i = (pixel + shift) * channels; colour < colours; colour++, i++)
      sums[colour] += share * (data[i] - data[i + step * channels])
  }
  const mix = (x: number, y: number, add: typeof addValue): void => {
    for (let colour = 0; colour < colours; colour++) sums[colour] = 0
    const shares = collage?.mix(x, y, add)
    for (let colour = 0; shares && colour < colours; colour++) sums[colour] /= shares
  }
  /** Ties a cell to its neighbour. Two cells of the hole are tied once, from the first. */
  const tie = (cell: number, x: number, y: number, dx: number, dy: number): void => {
    if (x + dx < 0 || y + dy < 0 || x + dx === width || y + dy === height) return
    step = dy * width + dx
    const other = cell + dy * grid.width + dx
    const isKnown = !site.unknown[pixel + step]
    if (!isKnown && (step < 0 || !anchors[other])) return
    mix(x + dx / 2, y + dy / 2, addSlope)
    if (isKnown) anchors[cell]++
    else (dx ? grid.right : grid.down)[cell] = 1
    for (let colour = 0; colour < colours; colour++) {
      loads[LANES * cell + colour] += sums[colour]
      if (isKnown) loads[LANES * cell + colour] += data[(pixel + step) * channels + colour] - zero[colour]
      else loads[LANES * other + colour] -= sums[colour]
    }
  }
  for (const cell of cells) anchors[cell] = FAINT_ANCHOR
  cells.forEach((cell, i) => {
    pixel = hole.pixels[i]
    const x = pixel % width
    const y = (pixel - x) / width
    mix(x, y, addValue)
    for (let colour = 0; colour < colours; colour++) {
      values[LANES * cell + colour] = sums[colour]
      loads[LANES * cell + colour] += FAINT_ANCHOR * sums[colour]
    }
    tie(cell, x, y, 1, 0)
    tie(cell, x, y, 0, 1)
    tie(cell, x, y, -1, 0)
    tie(cell, x, y, 0, -1)
  })
}
