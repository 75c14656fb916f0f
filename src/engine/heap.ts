import { InputError } from './errors'

const PAGE_BYTES = 65536
const MOST_PAGES = 65536
/** Blocks start on a cache line, and end with one spare line so that SIMD may read past an array's end. */
const LINE_BYTES = 64
/** Growing is slow while threads run, and pages cost nothing until they are touched, so grow in large steps. */
const GROWTH_PAGES = 2048

interface Block {
  start: number
  end: number
}

/** A first-fit allocator over shared WebAssembly memory. Views stay valid when shared memory grows. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: GROWTH_PAGES, maximum: MOST_PAGES, shared: true })
  /** In address order. The first page is left to the kernels' constants. */
  private readonly blocks: Block[] = [{ start: 0, end: PAGE_BYTES }]
  private readonly buffers = new WeakSet<ArrayBufferLike>()
  private highWater = PAGE_BYTES

  get peakBytes(): number {
    return this.highWater
  }

  get buffer(): ArrayBufferLike {
    const { buffer } = this.memory
    this.buffers.add(buffer)
    return buffer
  }

  holds(view: ArrayBufferView): boolean {
    return this.buffers.has(view.buffer)
  }

  allocate(bytes: number, zeroed: boolean): number {
    const size = (Math.ceil(bytes / LINE_BYTES) + 1) * LINE_BYTES
    const before = this.blocks.findIndex(({ end }, i) => (this.blocks[i + 1]?.start ?? Infinity) - end >= size)
    const start = this.blocks[before].end
    const end = start + size
    this.reach(end)
    this.blocks.splice(before + 1, 0, { start, end })
    if (zeroed && start < this.highWater) {
      // Filling shared memory goes element by element, so use the widest one.
      new Float64Array(this.buffer, start, (Math.min(end, this.highWater) - start) / 8).fill(0)
    }
    this.highWater = Math.max(this.highWater, end)
    return start
  }

  release(start: number): void {
    const index = this.blocks.findIndex((block) => block.start === start)
    if (index < 1) throw new Error(`no block starts at ${start}`)
    this.blocks.splice(index, 1)
  }

  private reach(end: number): void {
    const [pages, needed] = [this.memory.buffer.byteLength / PAGE_BYTES, Math.ceil(end / PAGE_BYTES)]
    if (needed <= pages) return
    if (needed >= MOST_PAGES)
      throw new InputError(
        `this problem needs at least ${(end / 2 ** 30).toFixed(1)} GB, and the solver can address 4 GB`,
      )
    this.memory.grow(Math.min(needed + GROWTH_PAGES, MOST_PAGES) - pages)
  }
}
