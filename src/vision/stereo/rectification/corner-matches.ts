import type { Engine } from '../../../engine/engine'
import { colourFeatures, GREY_MARGIN, type Pair } from '../matching/features'
import { kernelModule } from '../kernels.generated'
import type { Match } from './depth-cues'

const BLOCK = 8
/** About this many blocks of the left view are tried. */
const TRIED = 1500
/** How many rows of blocks up and down a match is looked for. */
const REACH = 4

/** Distinct corners of the left view that are found again in the right, in any column and nearby rows. */
export function matchCorners(engine: Engine, { left, right }: Pair): Match[] {
  const [blocks, rows] = [left.width, left.height].map((side) => Math.floor(side / BLOCK) - 2)
  if (blocks < 1 || rows < 1) return []
  const arena = engine.arena()
  try {
    const kernels = engine.parallel(kernelModule)
    const bytes = blocks * rows * engine.kernels(kernelModule).cornerBytes()
    const [own, other] = [left, right].map((view) => {
      const features = colourFeatures(engine, arena, view)
      const [grey, pitch] = [features.grey.subarray(GREY_MARGIN), features.pitch + 2 * GREY_MARGIN]
      const corners = arena.empty(Uint8Array, bytes)
      kernels.findCorners(rows, grey, pitch, blocks, view === left ? Math.ceil((blocks * rows) / TRIED) : 1, corners)
      return { grey, pitch, corners }
    })
    const found = arena.empty(Float32Array, 4 * blocks * rows)
    kernels.matchCorners(rows, own.grey, other.grey, own.pitch, own.corners, other.corners, blocks, rows, REACH, found)
    const matches: Match[] = []
    for (let i = 0; i < found.length; i += 4)
      if (found[i])
        matches.push({
          x: found[i],
          y: found[i + 1],
          disparity: found[i] - found[i + 2],
          drop: found[i + 3] - found[i + 1],
        })
    return matches
  } finally {
    arena.release()
  }
}
