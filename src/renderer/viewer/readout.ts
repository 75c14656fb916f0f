import type { Layer } from '../../workspace/api'
import { formatNumber } from '../text/numbers'
import type { Point, Size } from './camera'

/** What a layer holds at a pixel of the image. The layer may be smaller than the image, as a run's first pictures are. */
export function readPixel(layer: Layer, image: Size, pixel: Point): string {
  const x = Math.floor(((pixel.x + 0.5) * layer.width) / image.width)
  const at = Math.floor(((pixel.y + 0.5) * layer.height) / image.height) * layer.width + x
  const value = layer.data[at]
  switch (layer.kind) {
    case 'image': {
      const samples = (layer.values ?? layer.data).subarray(at * layer.channels, (at + 1) * layer.channels)
      return Array.from(samples, (sample) => Number(sample.toPrecision(6))).join(' ')
    }
    case 'values':
      return Number.isFinite(value) ? `${formatNumber(value)} ${layer.unit}`.trim() : 'unknown'
    case 'mask':
      return value ? 'marked' : 'not marked'
    case 'segments':
      return value ? `segment ${value}` : 'in no segment'
  }
}
