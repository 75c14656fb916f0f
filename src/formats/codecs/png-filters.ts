import { damaged } from '../errors'
import { kernelModule, type Kernels } from './kernels.generated'

const [NONE, UP, PAETH] = [0, 2, 4]
const PAGE_BYTES = 65_536
const SPARE_BYTES = 16

let loaded: { readonly memory: WebAssembly.Memory; readonly kernels: Kernels } | undefined

function load(): NonNullable<typeof loaded> {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true })
  const module = new WebAssembly.Module(Buffer.from(kernelModule.base64, 'base64'))
  return { memory, kernels: new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels }
}

/** Room in the kernels' memory for a row as it is stored, and for two rows of pixels, which are blank and take turns. */
function rowBuffers(stride: number): { kernels: Kernels; stored: Uint8Array; rows: Uint8Array[] } {
  const { memory, kernels } = (loaded ??= load())
  const pitch = stride + SPARE_BYTES
  memory.grow(Math.max(0, Math.ceil((3 * pitch - memory.buffer.byteLength) / PAGE_BYTES)))
  const [stored, ...rows] = [0, 1, 2].map((i) => new Uint8Array(memory.buffer, i * pitch, stride).fill(0))
  return { kernels, stored, rows }
}

/** From rows that each start with their filter's number. A row has `stride` bytes, and a pixel `step`. */
export function unfilter(filtered: Uint8Array, stride: number, height: number, step: number): Uint8Array<ArrayBuffer> {
  const { kernels, stored, rows } = rowBuffers(stride)
  const bytes = new Uint8Array(stride * height)
  for (let y = 0, at = 0; y < height; y++, at += stride + 1) {
    const filter = filtered[at]
    if (filter > PAETH) throw damaged('PNG', `a row has the unknown filter ${filter}`)
    const row = rows[y % 2]
    const target = filter === NONE ? row : stored
    target.set(new Uint8Array(filtered.buffer, filtered.byteOffset + at + 1, stride))
    if (filter !== NONE)
      kernels.unfilterRow(filter, stored.byteOffset, rows[1 - (y % 2)].byteOffset, row.byteOffset, stride, step)
    bytes.set(row, y * stride)
  }
  return bytes
}

/** With the filter Up: the cheapest that suits both photographs and flat labelings. */
export function filter(bytes: Uint8Array, stride: number, height: number): Uint8Array {
  const { kernels, stored, rows } = rowBuffers(stride)
  const filtered = new Uint8Array((stride + 1) * height)
  for (let y = 0, at = 0; y < height; y++, at += stride + 1) {
    rows[y % 2].set(new Uint8Array(bytes.buffer, bytes.byteOffset + y * stride, stride))
    kernels.filterRow(stored.byteOffset, rows[1 - (y % 2)].byteOffset, rows[y % 2].byteOffset, stride)
    filtered[at] = UP
    filtered.set(stored, at + 1)
  }
  return filtered
}
