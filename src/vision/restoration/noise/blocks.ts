import type { Engine } from '../../../engine/engine'
import { COSINES } from '../estimate/cosines'
import { kernelModule } from '../kernels.generated'
import type { Observation } from '../observation'

const USUAL_BLOCKS = 10_000
/** Strides are odd, so that blocks fall on a JPEG's own in every way. */
const LEAST_STRIDE = 3
const HAS_GAP = 255
/** In squared levels of 255: what rounding in the transform leaves of a block of one value. */
const LEAST_POWER = 1e-7

/** Texture shows up to this band. */
const TEXTURE_BAND = 6
const SURROUNDINGS_SHARE = 0.5

/** The sum of a coefficient's two frequencies. */
export const bandOf = (k: number): number => (k & 7) + (k >> 3)
/** The coefficients but the mean, of even bands and of odd ones. */
export const BY_PARITY = [0, 1].map((parity) =>
  Array.from({ length: 63 }, (_, i) => i + 1).filter((k) => bandOf(k) % 2 === parity),
)

/** A lattice of 8x8 blocks over a picture, in opponent planes and levels of 255. */
export interface Blocks {
  readonly colours: number
  /** For each block and plane: the mean, and then the squares of the other 63 cosine coefficients. */
  readonly powers: Float32Array
  /** For each parity, how far each block is from flat by its coefficients of the other parity and by the blocks around. */
  readonly roughness: readonly Float32Array[]
  /** How many of each block's samples are black or white. */
  readonly clipped: Uint8Array
  /** The blocks with no gap. One of a single value is a frame or a burnt-out sky, and is left out too. */
  readonly usable: readonly number[]
}

export function measureBlocks(engine: Engine, observation: Observation): Blocks {
  const { planes, missing, width, height, colours, white } = observation
  const stride = Math.max(LEAST_STRIDE, Math.round(Math.sqrt((width * height) / USUAL_BLOCKS)) | 1)
  const [columns, rows] = [width, height].map((side) => Math.max(0, Math.floor((side - 8) / stride) + 1))
  const arena = engine.arena()
  try {
    const size = 64 * colours
    const [powers, clipped] = [
      arena.empty(Float32Array, columns * rows * size),
      arena.empty(Uint8Array, columns * rows),
    ]
    const image = [planes, missing, width, height, colours, white] as const
    const tools = [arena.copy(Float32Array, COSINES), arena.empty(Float32Array, 64 * engine.threads)] as const
    engine.parallel(kernelModule).blockPowers(rows, ...image, stride, columns, ...tools, powers, clipped)
    const usable: number[] = []
    for (let block = 0; block < clipped.length; block++) {
      let power = 0
      for (let k = 1; k < 64 && power <= LEAST_POWER; k++) power += powers[block * size + k]
      if (clipped[block] !== HAS_GAP && power > LEAST_POWER) usable.push(block)
    }
    return {
      colours,
      roughness: roughnessOf(powers, colours, columns, rows, stride),
      powers: new Float32Array(powers),
      clipped: new Uint8Array(clipped),
      usable,
    }
  } finally {
    arena.release()
  }
}

function roughnessOf(
  powers: Float32Array,
  colours: number,
  columns: number,
  rows: number,
  stride: number,
): Float32Array[] {
  const own = BY_PARITY.map((coefficients) => {
    const low = coefficients.filter((k) => bandOf(k) <= TEXTURE_BAND)
    const sums = new Float32Array(columns * rows)
    for (let block = 0; block < sums.length; block++) {
      let sum = 0
      for (let first = 64 * colours * block; first < 64 * colours * (block + 1); first += 64)
        for (let i = 0; i < low.length; i++) sum += powers[first + low[i]]
      sums[block] = sum
    }
    return sums
  })
  // The four blocks around share no pixel with this one.
  const apart = Math.ceil(9 / stride)
  const logs = own[0].map((sum, block) => Math.log(sum + own[1][block] + 1e-9))
  const around = logs.map((_, block) => {
    const x = block % columns
    const y = (block - x) / columns
    let sum = 0
    let count = 0
    for (let side = 0; side < 4; side++) {
      const u = x + (side < 2 ? (2 * side - 1) * apart : 0)
      const v = y + (side < 2 ? 0 : (2 * side - 5) * apart)
      if (u < 0 || u >= columns || v < 0 || v >= rows) continue
      sum += logs[v * columns + u]
      count++
    }
    return count ? Math.exp(sum / count) : 0
  })
  return [1, 0].map((other) => own[other].map((sum, block) => sum + SURROUNDINGS_SHARE * around[block]))
}
