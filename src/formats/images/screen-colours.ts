import type { Image } from '../../vision/types'
import { encodePng } from '../codecs/png-encode'
import { alignedCopy } from '../codecs/raster'
import { loadSharp } from '../codecs/sharp'
import { pngChunks } from './tags/png-tags'

/** The image in sRGB, at its own depth. Without a profile, or with one that cannot be applied, it stays as it is. */
export async function inScreenColours(image: Image, profile?: Buffer): Promise<Image> {
  if (!profile) return image
  const isDeep = image.data instanceof Uint16Array
  const converted = await loadSharp()(encodePng(image, pngChunks({ profile })), {
    failOn: 'none',
    limitInputPixels: false,
  })
    .toColourspace(isDeep ? 'rgb16' : 'srgb')
    .withIccProfile('srgb', { attach: false })
    .raw({ depth: isDeep ? 'ushort' : 'uchar' })
    .toBuffer({ resolveWithObject: true })
    .catch(() => undefined)
  if (!converted) return image
  const data = new (isDeep ? Uint16Array : Uint8Array)(alignedCopy(converted.data, 1, false))
  return { ...image, channels: converted.info.channels, data }
}
