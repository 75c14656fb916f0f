import type { Engine } from '../../engine/engine'
import { whiteLevel } from '../image/samples'
import type { Image, Segments } from '../types'
import { kernelModule } from './kernels.generated'

interface MeanShiftSettings {
  /** Half the side of the window, in pixels, up to 32. */
  readonly segmentRadius: number
  /** In levels of 255. */
  readonly segmentColour: number
  /** The least size of a segment, in pixels. */
  readonly segmentSize: number
}

/** Connected segments by mean shift in position and colour (Comaniciu and Meer, 2002), numbered from 1 to `count`. */
export function meanShift(engine: Engine, image: Image, settings: MeanShiftSettings): Segments & { count: number } {
  const { segmentRadius: radius, segmentColour: range, segmentSize } = settings
  const { width, height, channels, data } = image
  const pixels = width * height
  const arena = engine.arena()
  try {
    const { toPlanes, seekModes } = engine.parallel(kernelModule)
    const rows = height + 2 * radius
    const planes = arena.empty(Int16Array, 3 * (width + 2 * radius) * rows)
    const gain = 255 / whiteLevel(image)
    toPlanes(rows, arena.share(data), data.BYTES_PER_ELEMENT, channels, gain, width, height, radius, planes)
    const modes = arena.empty(Float32Array, 4 * pixels)
    seekModes(height, planes, width, height, radius, range, modes)
    const [borders, nearest, numbers] = [4, 2, 1].map((words) => arena.empty(Int32Array, words * pixels))
    const { groupModes } = engine.kernels(kernelModule)
    const count = groupModes(modes, width, height, range, segmentSize, borders, nearest, numbers)
    return { width, height, data: new Int32Array(numbers), count }
  } finally {
    arena.release()
  }
}
