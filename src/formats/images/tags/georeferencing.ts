// GeoTIFF's tags (OGC 19-008), and GDAL's own.
import { alignedCopy } from '../../codecs/raster'
import { numberField, textField, TYPE, type TiffField } from '../../codecs/tiff-fields'

const [PIXEL_SCALE, TIE_POINTS, TRANSFORMATION, KEYS, GDAL_METADATA, RPC] = [
  33_550, 33_922, 34_264, 34_735, 42_112, 50_844,
]
const [RASTER_TYPE_KEY, PIXEL_IS_POINT] = [1025, 2]

export const GEO_TAGS = [PIXEL_SCALE, TIE_POINTS, TRANSFORMATION, KEYS, 34_736, 34_737, GDAL_METADATA, RPC]

function pixelIsPoint(fields: readonly TiffField[]): boolean {
  const field = fields.find(({ tag, type }) => tag === KEYS && type === TYPE.short)
  const keys = new Uint16Array(alignedCopy(field?.bytes ?? Buffer.alloc(0), 2, false))
  return keys.some((key, i) => i > 0 && i % 4 === 0 && key === RASTER_TYPE_KEY && keys[i + 3] === PIXEL_IS_POINT)
}

/** For a result with `gains` times the pixels across and down, over the same ground. GDAL's statistics are no longer true. */
export function georeferencingOfResult(fields: readonly TiffField[], gains: readonly number[]): TiffField[] {
  /** Where the first pixel's corner lies. */
  const corner = pixelIsPoint(fields) ? -0.5 : 0
  const moved = (position: number, axis: number, origin = corner): number => (position - origin) * gains[axis] + origin
  const changes: Record<number, (value: number, i: number, all: number[]) => number> = {
    [PIXEL_SCALE]: (value, i) => (i < 2 ? value / gains[i] : value),
    [TIE_POINTS]: (value, i) => (i % 6 < 2 ? moved(value, i % 6) : value),
    // Four rows, each of which multiplies (column, row, 0, 1).
    [TRANSFORMATION]: (value, i, all) => {
      const shift = (axis: number): number => all[i - 3 + axis] * corner * (1 - 1 / gains[axis])
      return i % 4 < 2 ? value / gains[i % 4] : i % 4 === 3 ? value + shift(0) + shift(1) : value
    },
    // After two errors come the offsets of row and column, counted from the first pixel's centre, and five later their scales.
    [RPC]: (value, i) =>
      i === 2 || i === 3 ? moved(value, 3 - i, -0.5) : i === 7 || i === 8 ? value * gains[8 - i] : value,
  }
  return fields.map((field) => {
    const { tag, type, bytes } = field
    if (tag === GDAL_METADATA)
      return textField(tag, bytes.toString('latin1').replace(/<Item name="STATISTICS_[^<]*<\/Item>\n?|\0/g, ''))
    if (!changes[tag] || type !== TYPE.double || gains.every((gain) => gain === 1)) return field
    return numberField(tag, 'double', [...new Float64Array(alignedCopy(bytes, 8, false))].map(changes[tag]))
  })
}
