// Fills missing samples with a thin plate under tension, solved coarse to fine.
import type { Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import type { Observation } from '../observation'

/** Gives the missing samples smooth values that agree with the rest. */
export function fillHoles(engine: Engine, { width, height, colours, planes, missing }: Observation): void {
  const scratch = engine.arena()
  try {
    // The coarser levels have a third of the pixels together, and a little more where sides are odd.
    const bytes = 8 * (Math.ceil((width * height) / 3) + width + height + 32)
    const pyramids = scratch.empty(Uint8Array, colours * bytes)
    engine.parallel(kernelModule).fillHoles(colours, planes, missing, width, height, pyramids, bytes)
  } finally {
    scratch.release()
  }
}
