import type { Size } from '../../image/samples'

/** `right` and `bottom` lie outside it. */
export interface Box {
  readonly left: number
  readonly top: number
  readonly right: number
  readonly bottom: number
}

export function sizeOf({ left, top, right, bottom }: Box): Size {
  return { width: right - left, height: bottom - top }
}

/** The box with a margin around it, as far as the picture goes. */
export function widen({ left, top, right, bottom }: Box, margin: number, { width, height }: Size): Box {
  return {
    left: Math.max(0, left - margin),
    top: Math.max(0, top - margin),
    right: Math.min(width, right + margin),
    bottom: Math.min(height, bottom + margin),
  }
}

/** Pixels are counted row by row, in a picture of this width. */
export function boxAround(pixels: Int32Array, width: number): Box {
  let [left, right, first, last] = [width, 0, Infinity, 0]
  for (let i = 0; i < pixels.length; i++) {
    left = Math.min(left, pixels[i] % width)
    right = Math.max(right, (pixels[i] % width) + 1)
    first = Math.min(first, pixels[i])
    last = Math.max(last, pixels[i])
  }
  return { left, right, top: Math.floor(first / width), bottom: Math.floor(last / width) + 1 }
}
