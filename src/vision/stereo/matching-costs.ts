import type { Arena, Engine } from '../../solver/engine/engine'
import { addTexture, colourFeatures, type Pair } from './features'
import { kernelModule } from './kernels.generated'
import { T } from './tune'
import { blankVolume, type Band, type Volume } from './volume'

function costTables(): number[] {
  const terms = [
    [T.colW, T.colS],
    [T.gxW, T.gxS],
    [T.gyW, T.gyS],
    [T.cenW, T.cenS],
  ]
  const tables = terms.map(([weight, scale]) =>
    Array.from({ length: 16 }, (_, i) => Math.round(weight * (1 - Math.exp(-i / scale)))),
  )
  return [...tables.flat(), Math.round(T.outside * tables.reduce((sum, table) => sum + table[15], 0))]
}

/** Colour, gradient and census costs through a guided filter: the best of upright surfaces and those with `slopes`. */
export function matchingCosts(engine: Engine, arena: Arena, pair: Pair, band: Band, slopes: readonly number[]): Volume {
  const volume = blankVolume(arena, band)
  const { width, height, origins, stride, costs } = volume
  const { costTiles, costScratchBytes } = engine.kernels(kernelModule)
  const work = engine.arena()
  try {
    const [left, right] = [pair.left, pair.right].map((view) => colourFeatures(engine, work, view))
    const scratch = work.empty(Uint8Array, engine.threads * costScratchBytes())
    const tables = work.copy(Uint8Array, costTables())
    addTexture(engine, work, left, 0)
    for (const slope of [0, ...slopes]) {
      addTexture(engine, work, right, slope)
      engine
        .parallel(kernelModule)
        .filterCosts(
          costTiles(width, height),
          pair.left.data,
          left.planes,
          right.planes,
          width,
          height,
          left.pitch,
          tables,
          T.eps,
          T.radius,
          slope,
          slope ? T.slantPenalty : 0,
          origins,
          stride,
          scratch,
          costs,
        )
    }
    return volume
  } finally {
    work.release()
  }
}
