// TIFFs of measurements: floats, signed and wide integers, and bands that are not colours. sharp rounds, clips or refuses
// these, so here it only decompresses their bytes.
import { damaged, InputError, truncated } from '../errors'
import { LIMITS } from '../limits'
import { alignedCopy, blankOf, bytesOf, turnUpright, type Numbers, type Raster } from './raster'
import { decodeSamples, storedTypeOf } from './sample-types'
import { decodeWithSharp } from './sharp-decode'
import type { TiffDirectory } from './tiff-directory'
import { encodeTiffList, numberField, SAMPLE_KINDS, TAG } from './tiff-fields'

const UNCOMPRESSED = 1
const [HORIZONTAL, FLOATING_POINT] = [2, 3]
const SEPARATE_PLANES = 2

/** The strips or tiles of one plane. */
interface Blocks {
  readonly width: number
  readonly height: number
  /** Samples for each pixel, and the bytes of a row. */
  readonly samples: number
  readonly stride: number
  /** Of all the blocks, one under another. Only the last strip may be short. */
  readonly rows: number
}

/** The rows of the blocks, one under another. Compressed ones go through libtiff as the strips of a grey 8-bit image. */
async function decompress(parts: Buffer[], compression: number, { height, stride, rows }: Blocks): Promise<Buffer> {
  if (compression === UNCOMPRESSED) {
    if (parts.some(({ length }, i) => length < stride * Math.min(height, rows - i * height))) throw truncated('TIFF')
    return Buffer.concat(
      parts.map((part) => part.subarray(0, stride * height)),
      stride * rows,
    )
  }
  const tags = { width: stride, height: rows, stripRows: height, bits: 8, photometric: 1, compression }
  const list = Object.entries(tags).map(([name, value]) => numberField(TAG[name as keyof typeof tags], 'long', [value]))
  return bytesOf((await decodeWithSharp(encodeTiffList(list, parts), 'TIFF', { anySize: true })).data)
}

/** Samples of 10, 12 or 14 bits, the highest bit first. */
function unpack(bytes: Buffer, bits: number, { width, samples, stride, rows }: Blocks): Uint16Array {
  const length = width * samples
  return new Uint16Array(length * rows).map((_, i) => {
    const bit = (i % length) * bits
    const at = Math.floor(i / length) * stride + (bit >> 3)
    return (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (24 - bits - (bit & 7))) & (2 ** bits - 1)
  })
}

/** Undoes the differences between little-endian integers of `size` bytes that are `step` bytes apart. */
function accumulate(bytes: Uint8Array, stride: number, step: number, size: number): void {
  for (let row = 0; row < bytes.length; row += stride)
    for (let at = row + step; at < row + stride; at += size)
      for (let i = at, sum = 0; i < at + size; i++) bytes[i] = sum = bytes[i] + bytes[i - step] + (sum >> 8)
}

/** In Adobe's predictor for floats, a row has all its samples' highest bytes first. The result is little-endian. */
function gatherBytes(bytes: Uint8Array, stride: number, size: number): Uint8Array {
  const result = new Uint8Array(bytes.length)
  for (let row = 0, from = 0; row < bytes.length; row += stride)
    for (let byte = size - 1; byte >= 0; byte--)
      for (let to = row + byte; to < row + stride; to += size) result[to] = bytes[from++]
  return result
}

function toNumbers(bytes: Buffer, type: string, page: TiffDirectory, { samples, stride }: Blocks): Numbers {
  const size = Number(type[1])
  const predictor = page.value(TAG.compression) === UNCOMPRESSED ? undefined : page.value(TAG.predictor)
  if (predictor === FLOATING_POINT) {
    accumulate(bytes, stride, samples, 1)
    return decodeSamples(gatherBytes(bytes, stride, size), type, false)
  }
  if (predictor !== HORIZONTAL) return decodeSamples(bytes, type, page.bigEndian)
  const ordered = new Uint8Array(alignedCopy(bytes, size, page.bigEndian))
  accumulate(ordered, stride, samples * size, size)
  return decodeSamples(ordered, type, false)
}

/** NumPy's code for the page's samples. Packed ones become 16 bits. */
function typeOf(page: TiffDirectory): string {
  const [bits = 1, ...others] = page.values(TAG.bits)
  const kind = SAMPLE_KINDS[(page.value(TAG.sampleFormat) ?? 1) - 1]
  const type = `${kind}${kind === 'u' && bits > 8 && bits < 16 ? 2 : bits / 8}`
  if (/^([ui][1248]|f[248])$/.test(type) && others.every((other) => other === bits)) return type
  const what = kind ? `has samples of ${[...new Set([bits, ...others])].slice(0, 4).join(', ')} bits` : 'is complex'
  throw new InputError(`this TIFF ${what}, which cannot be read; save it with 32-bit floats`)
}

export async function decodeNumericTiff(page: TiffDirectory, width: number, height: number): Promise<Raster> {
  const [type, bits, channels] = [typeOf(page), page.value(TAG.bits)!, page.value(TAG.channels) ?? 1]
  const planes = page.value(TAG.planes) === SEPARATE_PLANES ? channels : 1
  const tiled = page.has(TAG.tileWidth)
  const blockWidth = tiled ? page.value(TAG.tileWidth)! : width
  const blockHeight = tiled ? page.value(TAG.tileHeight)! : Math.min(page.value(TAG.stripRows) || height, height)
  if (![blockWidth, blockHeight].every((side) => Number.isInteger(side) && side > 0))
    throw damaged('TIFF', 'its strips or tiles have no size')
  const across = Math.ceil(width / blockWidth)
  const count = across * Math.ceil(height / blockHeight)
  const samples = channels / planes
  const [stride, rows] = [Math.ceil((blockWidth * samples * bits) / 8), tiled ? count * blockHeight : height]
  if (stride * rows * planes > LIMITS.fileBytes)
    throw new InputError(`the image's samples take more than the limit of ${LIMITS.fileBytes / 1e6} MB`)
  const blocks = { width: blockWidth, height: blockHeight, samples, stride, rows }
  const parts = storedBlocks(page, count * planes)

  let data: Numbers | undefined
  for (let plane = 0; plane < planes; plane++) {
    const own = parts.slice(plane * count, (plane + 1) * count)
    const bytes = await decompress(own, page.value(TAG.compression) ?? UNCOMPRESSED, blocks)
    const numbers = bits % 8 ? unpack(bytes, bits, blocks) : toNumbers(bytes, type, page, blocks)
    data ??= blankOf(numbers, width * height * channels)
    for (let row = 0; row < rows; row++) {
      const block = Math.floor(row / blockHeight)
      const [x, y] = [(block % across) * blockWidth, Math.floor(block / across) * blockHeight + (row % blockHeight)]
      const length = y < height ? Math.min(blockWidth, width - x) * samples : 0
      const [from, to] = [row * blockWidth * samples, (y * width + x) * channels + plane]
      for (let i = 0; i < length; i++) data[to + i * planes] = numbers[from + i]
    }
  }
  const raster = { width, height, channels, data: data!, storedType: storedTypeOf(type) }
  return turnUpright(raster, page.value(TAG.orientation))
}

function storedBlocks(page: TiffDirectory, count: number): Buffer[] {
  const tiled = page.has(TAG.tileStarts)
  const starts = page.values(tiled ? TAG.tileStarts : TAG.stripStarts)
  const lengths = page.values(tiled ? TAG.tileLengths : TAG.stripLengths)
  if (starts.length < count || lengths.length < count) throw damaged('TIFF', 'it lists too few strips or tiles')
  let total = 0
  return starts.slice(0, count).map((start, i) => {
    if (!start && !lengths[i])
      throw new InputError('this is a sparse TIFF, with blocks left out; write it whole with gdal_translate')
    total += lengths[i]
    if (!(start >= 0 && start + lengths[i] <= page.bytes.length && total <= LIMITS.fileBytes)) throw truncated('TIFF')
    return page.bytes.subarray(start, start + lengths[i])
  })
}
