// Pixels that have nothing to match: those that are missing or near one that is, and those amid burnt-out or black ones.
import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import type { View } from '../views'

/** Non-zero for each pixel without evidence, and for each row that has one. See kernels/evidence.ts for the bits. */
export interface Gaps {
  readonly pixels: Uint8Array
  readonly rows: Uint8Array
}

export function findGaps(engine: Engine, arena: Arena, { width, height, data }: View): Gaps {
  const { flagPixels, spreadFlags } = engine.parallel(kernelModule)
  const [pixels, rows] = [arena.zeros(Uint8Array, width * height), arena.empty(Uint8Array, height)]
  const flags = arena.zeros(Uint8Array, engine.kernels(kernelModule).flagBytes(width, height))
  flagPixels(height, data, width, flags)
  spreadFlags(height, flags, width, height, pixels, rows)
  arena.free(flags)
  return { pixels, rows }
}
