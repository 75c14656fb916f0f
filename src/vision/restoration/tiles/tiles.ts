import type { Size } from '../../image/samples'

export interface Rectangle extends Size {
  readonly left: number
  readonly top: number
}

/** A part of the image that is solved by itself. Only its core goes into the result. */
export interface Tile extends Rectangle {
  readonly core: Rectangle
}

/** An image of up to this many samples is solved whole. */
const MOST_SAMPLES = 1_000_000
/** Around a core, so that no seam shows. */
const MARGIN = 16

export function planTiles({ width, height }: Size, colours: number): Tile[] {
  const pixels = MOST_SAMPLES / colours
  const whole = { left: 0, top: 0, width, height }
  if (width * height <= pixels) return [{ ...whole, core: whole }]
  const side = Math.floor(Math.sqrt(pixels)) - 2 * MARGIN
  return cuts(height, side).flatMap(([top, bottom]) =>
    cuts(width, side).map(([left, right]) => {
      const [x, y] = [Math.max(0, left - MARGIN), Math.max(0, top - MARGIN)]
      return {
        left: x,
        top: y,
        width: Math.min(width, right + MARGIN) - x,
        height: Math.min(height, bottom + MARGIN) - y,
        core: { left, top, width: right - left, height: bottom - top },
      }
    }),
  )
}

/** Equal parts, none longer than `most`. */
function cuts(length: number, most: number): [number, number][] {
  const count = Math.ceil(length / most)
  return Array.from({ length: count }, (_, i) => [
    Math.round((i * length) / count),
    Math.round(((i + 1) * length) / count),
  ])
}
