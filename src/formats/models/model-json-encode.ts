import type { Model } from '../../solver/model'
import { encodeNpy } from '../codecs/npy'
import type { Numbers } from '../codecs/raster'
import { MODEL_FORMAT_VERSION, type ModelShape } from './model-json'

export interface NamedFile {
  readonly name: string
  readonly bytes: Uint8Array
}

/** Longer lists go into NPY files. */
const MOST_INLINE = 4096

/** Any model, as NPY files and, last, the JSON file that names them. */
export function encodeModelJson(
  model: Model,
  fileName: string,
  shape: ModelShape | undefined = model.grid,
): NamedFile[] {
  const { variables, labels, distance, origins, grid, pairs, cliques } = model
  const files: NamedFile[] = []
  const list = (key: string, data: Numbers, sizes = [data.length]): unknown => {
    if (data.length <= MOST_INLINE) return nest([...data], sizes)
    const name = `${fileName.replace(/\.json$/i, '')}.${key}.npy`
    files.push({ name, bytes: encodeNpy({ shape: sizes, data }) })
    return name
  }
  const perItem = (key: string, data: Numbers, sizes?: number[]): unknown =>
    data.length > 0 && data.every((value) => value === data[0]) ? data[0] : list(key, data, sizes)
  const pixels = shape ? [shape.height, shape.width] : [variables]
  const fields = {
    formatVersion: MODEL_FORMAT_VERSION,
    labels,
    distance,
    unary: list('unary', packedUnary(model), [...pixels, labels]),
    origins: origins && list('origins', origins, pixels),
    grid: grid && {
      width: grid.width,
      height: grid.height,
      truncation: grid.truncation,
      right: perItem('grid-right', grid.right, pixels),
      down: perItem('grid-down', grid.down, pixels),
    },
    pairs: pairs && {
      first: list('pairs-first', pairs.first),
      second: list('pairs-second', pairs.second),
      weight: perItem('pairs-weight', pairs.weight),
      truncation: perItem('pairs-truncation', pairs.truncation),
    },
    cliques: cliques && {
      starts: list('cliques-starts', cliques.starts),
      members: list('cliques-members', cliques.members),
      offsets: cliques.offsets && list('cliques-offsets', cliques.offsets),
      weight: perItem('cliques-weight', cliques.weight),
      truncation: perItem('cliques-truncation', cliques.truncation),
      m: perItem('cliques-m', cliques.m),
    },
  }
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value, (_, item) => (item === Infinity ? 'infinity' : item))}`)
  return [...files, { name: fileName, bytes: Buffer.from(`{\n${lines.join(',\n')}\n}\n`) }]
}

function nest(values: number[], [rows, ...inner]: number[]): unknown[] {
  if (inner.length === 0) return values
  const length = values.length / rows
  return Array.from({ length: rows }, (_, row) => nest(values.slice(row * length, (row + 1) * length), inner))
}

/** The costs without the padding that a row may have. */
function packedUnary({ variables, labels, unary: { values, stride } }: Model): Numbers {
  if (stride === labels) return values.subarray(0, variables * labels)
  const packed = values.slice(0, variables * labels)
  for (let v = 1; v < variables; v++) packed.set(values.subarray(v * stride, v * stride + labels), v * labels)
  return packed
}
