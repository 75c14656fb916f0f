import { colourChannels, copyImage, isReal, type AnyImage } from '../../image/samples'
import type { Image } from '../../types'
import { valueRange, viewOf } from '../value-range'
import type { Box } from './box'
import type { Level, Offset } from './level'
import type { Hole } from './wide-holes'

/** A fill in the making: the offsets of a level whose cells have `cellSide` pixels and begin at the corner of `box`. */
export interface Attempt {
  readonly hole: Hole
  readonly box: Box
  readonly level: Level
  readonly cellSide: number
  readonly offsetOf: (cell: number) => Offset | undefined
}

/** A copy of the picture that can be shown, with the attempt pasted in unblended. */
export function previewOf(image: AnyImage, attempt?: Attempt): Image {
  const copy = copyImage(image)
  if (attempt) paste(copy, attempt)
  return isReal(copy) ? viewOf(copy, valueRange(copy)) : copy
}

function paste(image: AnyImage, { hole, box, level, cellSide, offsetOf }: Attempt): void {
  const { width, channels, data } = image
  const colours = colourChannels(image)
  for (const pixel of hole.pixels) {
    const column = Math.floor(((pixel % width) - box.left) / cellSide)
    const cell = Math.floor((Math.floor(pixel / width) - box.top) / cellSide) * level.width + column
    const offset = offsetOf(cell)
    if (!offset || !level.serves(cell, offset)) continue
    const source = pixel + cellSide * (offset.y * width + offset.x)
    for (let colour = 0; colour < colours; colour++) data[pixel * channels + colour] = data[source * channels + colour]
  }
}
