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

/** Tiles whose cores cover `part`, or the whole image. They begin at even places, as coarser scales need. */
export function planTiles({ width, height }: Size, colours: number, part?: Rectangle): Tile[] {
  const pixels = MOST_SAMPLES / colours
  const area = part ?? { left: 0, top: 0, width, height }
  const side = area.width * area.height <= pixels ? pixels : Math.floor(Math.sqrt(pixels)) - 2 * MARGIN
  return cuts(area.top, area.height, side).flatMap(([top, bottom]) =>
    cuts(area.left, area.width, side).map(([left, right]) => {
      const [x, y] = [left, top].map((start) => Math.max(0, start - MARGIN + 1) & ~1)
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
function cuts(start: number, length: number, most: number): [number, number][] {
  const count = Math.ceil(length / most)
  const cutAt = (i: number): number => start + Math.round((i * length) / count)
  return Array.from({ length: count }, (_, i) => [cutAt(i), cutAt(i + 1)])
}
