// Non-local neighbours, found by comparing patches as in non-local means (Buades, Coll and Morel, 2005).
import type { Arena, Engine } from '../../../engine/engine'
import type { ModelInputs } from './model-inputs'
import { kernelModule } from '../kernels.generated'

export interface LinkSearch {
  /** For each pixel. */
  readonly count: number
  /** How far to look, in pixels. */
  readonly radius: number
  /** The deviation of the Gaussian window that surroundings are compared in, below 3 pixels. */
  readonly blur: number
  /** How much estimated pixels count in that window, against known ones. */
  readonly faith: number
}

/** For each pixel, the `count` pixels whose surroundings look most like its own: an index and a distance for each. */
export interface Links {
  readonly count: number
  readonly lists: Int32Array
}

const ROWS_PER_CALL = 64

/** `mustStop` is asked now and then. Once it is true, there are no links. */
export async function findLinks(
  engine: Engine,
  arena: Arena,
  { tile, estimate, gaps, locked }: ModelInputs,
  { count, radius, blur, faith }: LinkSearch,
  mustStop: () => Promise<boolean>,
): Promise<Links | undefined> {
  const { width, height } = tile
  const reach = Math.round(1.5 * blur)
  const bell = Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-(((i - reach) / blur) ** 2) / 2))
  const search = [radius, reach, arena.copy(Float32Array, bell), faith, count] as const
  const scratch = arena.empty(Uint8Array, engine.threads * engine.kernels(kernelModule).linkScratchBytes())
  const lists = arena.empty(Int32Array, 2 * count * width * height)
  const kernels = engine.parallel(kernelModule)
  for (let top = 0; top < height; top += ROWS_PER_CALL) {
    if (await mustStop()) return undefined
    const rows = Math.min(ROWS_PER_CALL, height - top)
    kernels.findLinks(rows, top, estimate, locked ? gaps : 0, width, height, ...search, scratch, lists)
  }
  return { count, lists }
}
