import type { Image } from '../../vision/types'
import { loadSharp } from './sharp'

/** Lossless, with the image's own channels and depth. */
export function encodeTiff({ width, height, channels, data }: Image): Promise<Buffer> {
  const [grey, colour] = data instanceof Uint16Array ? ['grey16', 'rgb16'] : ['b-w', 'srgb']
  const space = channels < 3 ? grey : colour
  return loadSharp()(data.slice(), {
    raw: { width, height, channels: channels as 1 | 2 | 3 | 4 },
    limitInputPixels: false,
  })
    .pipelineColourspace(space)
    .toColourspace(space)
    .tiff({ compression: 'deflate', predictor: 'horizontal' })
    .toBuffer()
}
