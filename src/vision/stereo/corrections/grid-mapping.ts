import type { PixelMap } from '../../geometry/homography'
import { runGeometry, type RunFrame, type RunGeometry } from '../../geometry/run-geometry'
import type { Size } from '../../image/samples'
import type { Position } from './corrections'

/** Between the maps of a run and the grid of its model, which may be smaller, and is always rectified. */
export class GridMapping {
  /** The grid's pixels, of length or of disparity, for one of the rectified views'. */
  readonly scale: number
  /** For each pixel of the maps, the grid's pixel there, or -1. */
  readonly gridPixels: Int32Array
  /** For each pixel of the grid, the maps' pixel there, or -1. */
  readonly mapPixels: Int32Array
  private readonly geometry: RunGeometry
  private readonly mapToGrid: PixelMap

  constructor(run: RunFrame, grid: Size) {
    const { rectifiedSize, toRectified, fromRectified } = (this.geometry = runGeometry(run))
    const [shrink, enlarge] = [resizing(rectifiedSize, grid), resizing(grid, rectifiedSize)]
    this.scale = grid.width / rectifiedSize.width
    this.mapToGrid = (pixel) => shrink(toRectified(pixel))
    this.gridPixels = pixelsUnder(run, grid, this.mapToGrid)
    this.mapPixels = pixelsUnder(grid, run, (pixel) => fromRectified(enlarge(pixel)))
  }

  toGrid([x, y]: Position): Position {
    const pixel = this.mapToGrid({ x, y })
    return [pixel.x, pixel.y]
  }

  /** The disparity of a match, and how far it is off its row, in the views' pixels. */
  offsetOf([x, y]: Position, match: Position): { disparity: number; rows: number } {
    const disparity = this.geometry.disparityOf({ x, y }, { x: match[0], y: match[1] })
    return { disparity, rows: match[1] - this.geometry.matchOf({ x, y }, disparity).y }
  }
}

function resizing(from: Size, to: Size): PixelMap {
  const [across, down] = [to.width / from.width, to.height / from.height]
  return ({ x, y }) => ({ x: (x + 0.5) * across - 0.5, y: (y + 0.5) * down - 0.5 })
}

function pixelsUnder(from: Size, { width, height }: Size, map: PixelMap): Int32Array {
  const pixels = new Int32Array(from.width * from.height)
  for (let y = 0, p = 0; y < from.height; y++)
    for (let x = 0; x < from.width; x++) {
      const pixel = map({ x, y })
      const column = Math.round(pixel.x)
      const row = Math.round(pixel.y)
      pixels[p++] = column >= 0 && column < width && row >= 0 && row < height ? row * width + column : -1
    }
  return pixels
}
