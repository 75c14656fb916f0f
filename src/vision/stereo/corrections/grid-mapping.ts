import type { Size } from '../../image/samples'
import type { Position } from './corrections'

/** Between the maps of a run and the grid of its model, which may be smaller. */
export class GridMapping {
  /** The grid's pixels, of length or of disparity, for one of the maps'. */
  readonly scale: number
  /** For each pixel of the maps, the grid's pixel there, or -1. */
  readonly gridPixels: Int32Array
  /** For each pixel of the grid, the maps' pixel there, or -1. */
  readonly mapPixels: Int32Array

  constructor(
    private readonly maps: Size,
    private readonly grid: Size,
  ) {
    this.scale = grid.width / maps.width
    this.gridPixels = pixelsUnder(maps, grid)
    this.mapPixels = pixelsUnder(grid, maps)
  }

  toGrid([x, y]: Position): Position {
    return [(x + 0.5) * this.scale - 0.5, ((y + 0.5) * this.grid.height) / this.maps.height - 0.5]
  }

  /** The disparity of a match, and how far it is off its row, in the maps' pixels. */
  offsetOf(at: Position, match: Position): { disparity: number; rows: number } {
    return { disparity: at[0] - match[0], rows: match[1] - at[1] }
  }
}

function pixelsUnder(from: Size, to: Size): Int32Array {
  const pixels = new Int32Array(from.width * from.height)
  for (let y = 0, p = 0; y < from.height; y++) {
    const row = Math.floor(((y + 0.5) * to.height) / from.height) * to.width
    for (let x = 0; x < from.width; x++) pixels[p++] = row + Math.floor(((x + 0.5) * to.width) / from.width)
  }
  return pixels
}
