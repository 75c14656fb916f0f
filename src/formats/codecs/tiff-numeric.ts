import { InputError, truncated } from '../errors'
import { checkImageSize } from '../limits'
import type { Raster } from './raster'
import { decodeSamples } from './sample-types'
import { TiffDirectory } from './tiff-directory'

const TAGS = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  stripStarts: 273,
  orientation: 274,
  channels: 277,
  stripLengths: 279,
  planes: 284,
  sampleFormat: 339,
}

const CLASSIC_TIFF = 42
const KINDS = ['u', 'i', 'f']

/**
 * A TIFF of 64-bit samples or 16-bit floats, which is what scientific Python saves unless told otherwise. sharp refuses
 * the first and rounds the second. For any other TIFF the result is undefined.
 */
export function decodeNumericTiff(bytes: Buffer): Raster | undefined {
  const directory = new TiffDirectory(bytes, 'TIFF')
  if (directory.read(2, 2) !== CLASSIC_TIFF) return undefined
  // Each tag that is read here, and that may be left out, is then 1.
  const tag = (name: keyof typeof TAGS): number => directory.values(TAGS[name])[0] ?? 1
  const type = `${KINDS[tag('sampleFormat') - 1]}${tag('bits') / 8}`
  if (!/^([uif]8|f2)$/.test(type)) return undefined

  const [width, height, channels] = [tag('width'), tag('height'), tag('channels')]
  checkImageSize(width, height)
  const [starts, lengths] = [directory.values(TAGS.stripStarts), directory.values(TAGS.stripLengths)]
  const plain = tag('compression') === 1 && tag('orientation') === 1 && (tag('planes') === 1 || channels === 1)
  if (!plain || starts.length === 0 || channels < 1 || channels > 4)
    throw new InputError(
      `a TIFF of ${tag('bits')}-bit numbers must be plain and uncompressed; save it with 32-bit floats`,
    )
  const strips = starts.map((start, i) => bytes.subarray(start, start + lengths[i]))
  const length = (width * height * channels * tag('bits')) / 8
  if (length > bytes.length || length > strips.reduce((sum, strip) => sum + strip.length, 0)) throw truncated('TIFF')
  return { width, height, channels, data: decodeSamples(Buffer.concat(strips, length), type, directory.bigEndian) }
}
