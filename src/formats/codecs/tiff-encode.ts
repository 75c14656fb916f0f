import { deflateSync } from 'node:zlib'
import type { Raster } from './raster'
import { encodeSamples, sampleType } from './sample-types'
import { encodeTiffList, numberField, SAMPLE_KINDS, TAG, textField, type TiffList } from './tiff-fields'

const STRIP_BYTES = 1 << 18
const DEFLATE = 8
const [GREY, RGB] = [1, 2]
const [UNSPECIFIED, ALPHA] = [0, 2]

/** Each sample less the one a pixel to its left, which compresses better. */
function differences({ width, channels, data }: Raster): Raster['data'] {
  const result = new (data.BYTES_PER_ELEMENT === 1 ? Uint8Array : Uint16Array)(data)
  for (let row = 0; row < data.length; row += width * channels)
    for (let i = row + channels; i < row + width * channels; i++) result[i] -= data[i - channels]
  return result
}

/** Lossless, with the raster's own channels and type. `tags` are written too. */
export function encodeTiff(raster: Raster, tags: TiffList = []): Buffer {
  const { width, height, channels, data, extraBand, noData, storedType: type = sampleType(data) } = raster
  const predicted = type === 'u1' || type === 'u2'
  const bytes = encodeSamples(predicted ? differences(raster) : data, type)
  const stride = bytes.length / height
  const stripRows = Math.min(height, Math.ceil(STRIP_BYTES / stride))
  const strips = Array.from({ length: Math.ceil(height / stripRows) }, (_, i) =>
    deflateSync(bytes.subarray(i * stripRows * stride, (i + 1) * stripRows * stride), { level: 1 }),
  )
  const layout = [
    numberField(TAG.width, 'long', [width]),
    numberField(TAG.height, 'long', [height]),
    numberField(TAG.bits, 'short', Array(channels).fill(8 * Number(type[1]))),
    numberField(TAG.sampleFormat, 'short', Array(channels).fill(SAMPLE_KINDS.indexOf(type[0]) + 1)),
    numberField(TAG.compression, 'short', [DEFLATE]),
    numberField(TAG.predictor, 'short', [predicted ? 2 : 1]),
    numberField(TAG.photometric, 'short', [channels < 3 ? GREY : RGB]),
    numberField(TAG.channels, 'short', [channels]),
    numberField(TAG.planes, 'short', [1]),
    numberField(TAG.stripRows, 'long', [stripRows]),
    ...(channels % 2 ? [] : [numberField(TAG.extraSamples, 'short', [extraBand ? UNSPECIFIED : ALPHA])]),
    ...(noData === undefined ? [] : [textField(TAG.noData, String(noData).replace('NaN', 'nan'))]),
  ]
  return encodeTiffList([...layout, ...tags], strips)
}
