// The part of the picture that a hole is filled from, as cells that can be compared whatever the picture's units. Beside
// its colour a cell holds the contrast around it, so that a blur does not pass for a texture (after Newson, Almansa,
// Gousseau and Perez, "Non-local patch-based image inpainting", 2017).
import type { Arena, Engine } from '../../../engine/engine'
import { colourChannels, type AnyImage } from '../../image/samples'
import { sizeOf, widen, type Box } from './box'
import { kernelModule } from './kernels.generated'
import { ABSENT, CELL, KNOWN, Level, TARGET } from './level'
import type { Hole } from './wide-holes'

/** How far around a hole to look: this many pixels, and this many times its depth. */
const MARGIN_PIXELS = 48
const MARGIN_DEPTHS = 4
/** What the bulk of the values is spread over, in a cell's numbers. */
const SPAN = 2040
const TAIL_SHARE = 0.005
const SAMPLES_TO_SORT = 4000
/** How much these count beside brightness. */
const COLOUR_GAIN = 1.5
const CONTRAST_GAIN = 3
const GRAIN_GAIN = 2

/** A picture as its holes are filled. */
export interface Site {
  readonly image: AnyImage
  /** Non-zero for the pixels that are not to be read. */
  readonly unknown: Uint8Array
}

export interface Surroundings {
  readonly box: Box
  /** The side of a cell, in pixels. */
  readonly cellSide: number
  readonly level: Level
  /** The least and the greatest known sample. */
  readonly range: readonly [number, number]
}

export function surroundingsOf(engine: Engine, arena: Arena, site: Site, hole: Hole, mostCells: number): Surroundings {
  const own = sizeOf(hole.box)
  const cellSide = Math.ceil(Math.sqrt(Math.max(hole.pixels.length, (own.width * own.height) / 2) / mostCells))
  const box = widen(hole.box, Math.round(MARGIN_PIXELS + MARGIN_DEPTHS * hole.depth), site.image)
  const [width, height] = [sizeOf(box).width, sizeOf(box).height].map((side) => Math.ceil(side / cellSide))
  let range: Surroundings['range'] = [0, 0]
  const level = new Level(engine, arena, width, height, (drawn) => {
    range = drawCells(site, box, cellSide, drawn)
    for (const pixel of hole.pixels) {
      const [x, y] = [(pixel % site.image.width) - box.left, Math.floor(pixel / site.image.width) - box.top]
      drawn.kinds[Math.floor(y / cellSide) * width + Math.floor(x / cellSide)] = TARGET
    }
    const scratch = arena.empty(Float32Array, 5 * width * height)
    engine.kernels(kernelModule).measureContrast(drawn.record, CONTRAST_GAIN, scratch)
    arena.free(scratch)
  })
  return { box, cellSide, level, range }
}

/** The values between which all but a few of the known samples lie. */
function bulkOf({ image, unknown }: Site, box: Box): [low: number, high: number] {
  const { width, height } = sizeOf(box)
  const skip = Math.ceil(Math.sqrt((width * height) / SAMPLES_TO_SORT))
  const values: number[] = []
  for (let y = box.top; y < box.bottom; y += skip)
    for (let pixel = y * image.width + box.left; pixel < y * image.width + box.right; pixel += skip)
      for (let colour = 0; colour < colourChannels(image) && !unknown[pixel]; colour++)
        values.push(image.data[pixel * image.channels + colour])
  const sorted = Float32Array.from(values).sort()
  const tail = Math.floor(TAIL_SHARE * sorted.length)
  const [low, high] = [sorted[tail], sorted[sorted.length - 1 - tail]]
  return high > low ? [low, high] : [sorted[0], sorted[sorted.length - 1]]
}

/** Sets each cell's colour, grain and kind. Returns the range of the samples that it read. */
function drawCells(
  site: Site,
  box: Box,
  side: number,
  { cells, kinds }: Pick<Level, 'cells' | 'kinds'>,
): [number, number] {
  const { unknown } = site
  const { width, channels, data } = site.image
  const [low, high] = bulkOf(site, box)
  const gain = high > low ? SPAN / (high - low) : 0
  const levelOf = (mean: number): number => Math.min(1.1 * SPAN, Math.max(-0.1 * SPAN, gain && gain * (mean - low)))
  const next = channels < 3 ? 0 : 1
  // The colour of a clear pixel is often arbitrary.
  const hasAlpha = channels % 2 === 0
  let [least, most] = [Infinity, -Infinity]
  for (let top = box.top, cell = 0; top < box.bottom; top += side)
    for (let left = box.left; left < box.right; left += side, cell++) {
      const right = Math.min(box.right, left + side)
      const bottom = Math.min(box.bottom, top + side)
      let red = 0
      let green = 0
      let blue = 0
      let grain = 0
      for (let y = top; y < bottom; y++)
        for (let x = left; x < right; x++) {
          const i = (y * width + x) * channels
          if (unknown[y * width + x] || (hasAlpha && data[i + channels - 1] === 0)) {
            kinds[cell] = ABSENT
            continue
          }
          red += data[i]
          green += data[i + next]
          blue += data[i + 2 * next]
          least = Math.min(least, data[i], data[i + next], data[i + 2 * next])
          most = Math.max(most, data[i], data[i + next], data[i + 2 * next])
          if (x > left) grain += Math.abs(data[i + next] - data[i + next - channels])
          if (y > top) grain += Math.abs(data[i + next] - data[i + next - width * channels])
        }
      if (kinds[cell] !== KNOWN) continue
      const count = (right - left) * (bottom - top)
      red = levelOf(red / count)
      green = levelOf(green / count)
      blue = levelOf(blue / count)
      cells[CELL * cell] = (red + green + blue) / 3
      cells[CELL * cell + 1] = (COLOUR_GAIN * (red - blue)) / Math.sqrt(6)
      cells[CELL * cell + 2] = (COLOUR_GAIN * (red - 2 * green + blue)) / Math.sqrt(18)
      cells[CELL * cell + CELL - 1] = Math.min(SPAN, (GRAIN_GAIN * gain * grain) / count)
    }
  return [least, most]
}
