// Parts a mask into its wide holes, which get texture, and its thin rest. The work follows the marked area.
import type { Mask } from '../../types'
import { boxAround, sizeOf, type Box } from './box'
import { depthsOf, markedPixels, STEP } from './depth'

/** A hole is wide if it is this deep somewhere, in pixels, and goes on for as long as it is deeper than a scratch. */
const WIDE_DEPTH = 8
const SCRATCH_DEPTH = 5
/** From there to its rim and into its corners, in pixels. */
const RIM = 6
/** What is then left of a ragged outline joins the hole, up to this many pixels in one piece. */
const MOST_RAGGED = 200
/** A hole longer than both of these is filled in pieces, each from its own surroundings. */
const PIECE_PIXELS = 256
const PIECE_DEPTHS = 10

const [UNSEEN, WIDE, THIN, LISTED] = [0, 1, 2, 3]

export interface Hole {
  readonly pixels: Int32Array
  readonly box: Box
  /** The distance from its deepest pixel to a known one. */
  readonly depth: number
}

export interface MaskParts {
  readonly holes: readonly Hole[]
  /** Absent when the holes are all that is marked. */
  readonly thin?: Mask
}

export function findWideHoles(mask: Mask): MaskParts {
  const { width, height } = mask
  const marked = markedPixels(mask)
  const depths = depthsOf(marked, width, height)
  const seeds = marked.filter((pixel) => depths[pixel] >= STEP * WIDE_DEPTH)
  if (!seeds.length) return { holes: [], thin: mask }

  const states = new Uint8Array(width * height)
  const queue = new Int32Array(marked.length)
  /** Gives `state` to `from` and to all that is reached from there over accepted pixels. Valid until the next call. */
  const flood = (
    from: ArrayLike<number>,
    state: number,
    accepts: (pixel: number) => boolean,
    steps = Infinity,
  ): Int32Array => {
    queue.set(from)
    let count = from.length
    for (let i = 0; i < count; i++) states[queue[i]] = state
    for (let next = 0, step = 0; next < count && step < steps; step++)
      for (const end = count; next < end; next++) {
        const x = queue[next] % width
        const y = (queue[next] - x) / width
        for (let v = Math.max(0, y - 1); v <= Math.min(height - 1, y + 1); v++)
          for (let pixel = v * width + Math.max(0, x - 1); pixel <= v * width + Math.min(width - 1, x + 1); pixel++)
            if (states[pixel] !== state && accepts(pixel)) states[(queue[count++] = pixel)] = state
      }
    return queue.subarray(0, count)
  }
  const isMarked = (pixel: number): boolean => depths[pixel] > 0
  const cores = flood(seeds, WIDE, (pixel) => depths[pixel] > STEP * SCRATCH_DEPTH)
  flood(cores, WIDE, isMarked, RIM)

  let thin: Uint8Array | undefined
  for (const first of marked) {
    if (states[first] !== UNSEEN) continue
    let touchesHole = false
    const rest = flood([first], THIN, (pixel) => {
      touchesHole ||= states[pixel] === WIDE
      return states[pixel] === UNSEEN && isMarked(pixel)
    })
    if (touchesHole && rest.length <= MOST_RAGGED) for (const pixel of rest) states[pixel] = WIDE
    else for (const pixel of rest) (thin ??= new Uint8Array(width * height))[pixel] = 255
  }

  const holeOf = (pixels: Int32Array): Hole => ({
    pixels,
    box: boxAround(pixels, width),
    depth: pixels.reduce((most, pixel) => Math.max(most, depths[pixel]), 0) / STEP,
  })
  const holes: Hole[] = []
  for (const first of seeds) {
    if (states[first] !== WIDE) continue
    const whole = holeOf(flood([first], LISTED, (pixel) => states[pixel] === WIDE).toSorted())
    holes.push(...piecesOf(whole, width).map(holeOf))
  }
  return { holes, thin: thin && { width, height, data: thin } }
}

/** A wire or a frame has a box far larger than itself. Pieces are too large to lie wholly inside the hole. */
function piecesOf({ pixels, box, depth }: Hole, pictureWidth: number): Int32Array[] {
  const { width, height } = sizeOf(box)
  const side = Math.max(PIECE_PIXELS, PIECE_DEPTHS * depth)
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)]
  if (columns * rows === 1) return [pixels]
  const pieces = Array.from({ length: columns * rows }, (): number[] => [])
  for (const pixel of pixels) {
    const column = Math.floor((((pixel % pictureWidth) - box.left) * columns) / width)
    const row = Math.floor(((Math.floor(pixel / pictureWidth) - box.top) * rows) / height)
    pieces[row * columns + column].push(pixel)
  }
  return pieces.filter((piece) => piece.length).map((piece) => Int32Array.from(piece))
}
