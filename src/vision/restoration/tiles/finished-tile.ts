// A finished tile as bytes, for a checkpoint: the length of a JSON text in 32 bits, that text, and then row by row the
// core's samples and its labels.
import type { Solution } from '../../../solver/solution'
import type { AnyImage } from '../../image/samples'
import type { LabelMap } from '../../types'
import type { Rectangle } from './tiles'

export type TileSolution = Omit<Solution, 'labeling'>

/** The whole picture and its labels, whose colour planes lie one under another. */
export interface Sheets {
  readonly image: AnyImage
  readonly labels: LabelMap
}

function rowsOf({ image, labels }: Sheets, { left, top, width, height }: Rectangle): Uint8Array[] {
  const rows: ArrayBufferView[] = []
  for (let y = top; y < top + height; y++) {
    const pixel = y * image.width + left
    rows.push(image.data.subarray(pixel * image.channels, (pixel + width) * image.channels))
    for (let at = pixel; at < labels.data.length; at += image.width * image.height)
      rows.push(labels.data.subarray(at, at + width))
  }
  return rows.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength))
}

const lengthOf = (rows: readonly Uint8Array[]): number => rows.reduce((sum, row) => sum + row.length, 0)

export function packTile(sheets: Sheets, core: Rectangle, solution: TileSolution): Uint8Array {
  // JSON holds ASCII here, so its characters are its bytes.
  const text = Uint8Array.from(JSON.stringify({ core, solution: { ...solution, log: [] } }), (letter) =>
    letter.charCodeAt(0),
  )
  const rows = [text, ...rowsOf(sheets, core)]
  const bytes = new Uint8Array(4 + lengthOf(rows))
  new DataView(bytes.buffer).setUint32(0, text.length, true)
  rows.reduce((at, row) => (bytes.set(row, at), at + row.length), 4)
  return bytes
}

/** Puts what `packTile` made back into the sheets. If it was made of another core, it writes nothing and is undefined. */
export function unpackTile(sheets: Sheets, core: Rectangle, bytes: Uint8Array): TileSolution | undefined {
  const start = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true)
  const rows = rowsOf(sheets, core)
  if (bytes.length !== start + lengthOf(rows)) return undefined
  const saved = JSON.parse(String.fromCharCode(...bytes.subarray(4, start))) as {
    core: Rectangle
    solution: TileSolution
  }
  if (JSON.stringify(saved.core) !== JSON.stringify(core)) return undefined
  rows.reduce((at, row) => (row.set(bytes.subarray(at, at + row.length)), at + row.length), start)
  return saved.solution
}
