import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import { reduceView, type View } from '../views'

/** How a view's colours are changed before they are compared with the other view's. */
export interface Tone {
  /** All three channels become the luma, for matching with a grey view. */
  readonly grey: boolean
  readonly gains: readonly number[]
  readonly offsets: readonly number[]
}

export interface TonedView extends View {
  readonly tone: Tone
}

export interface Pair {
  readonly left: TonedView
  readonly right: TonedView
}

/** What the kernels compare: see kernels/features.ts for the layout. */
export interface Features {
  readonly planes: Uint8Array
  readonly pitch: number
  /** Rows of `pitch + 2 * GREY_MARGIN` values, from 0 to 1020. */
  readonly grey: Int16Array
}

export const GREY_MARGIN = 8
const PLANES = 7
export const LUMA = [0.299, 0.587, 0.114]
const GREY_WEIGHTS = [1, 2, 1]

export function neutralTone(grey: boolean): Tone {
  return { grey, gains: [1, 1, 1], offsets: [0, 0, 0] }
}

export function reducePair(engine: Engine, arena: Arena, { left, right }: Pair, factor: number): Pair {
  const reduce = (view: TonedView): TonedView => ({ ...reduceView(engine, arena, view, factor), tone: view.tone })
  return { left: reduce(left), right: reduce(right) }
}

function toneMatrix({ grey, gains, offsets }: Tone): number[] {
  const inputs = LUMA.map((luma, input) => gains.map((gain, output) => gain * (grey ? luma : Number(input === output))))
  return [...inputs, offsets].flatMap((column) => [
    ...column,
    column.reduce((sum, x, k) => sum + x * GREY_WEIGHTS[k], 0),
  ])
}

/** The colour planes and the grey. `addTexture` completes them. */
export function colourFeatures(engine: Engine, arena: Arena, { width, height, data, tone }: TonedView): Features {
  const pitch = 8 * Math.ceil(width / 8)
  const planes = arena.empty(Uint8Array, PLANES * pitch * height)
  const grey = arena.empty(Int16Array, (pitch + 2 * GREY_MARGIN) * height)
  engine
    .parallel(kernelModule)
    .toneRows(height, data, width, pitch, arena.copy(Float32Array, toneMatrix(tone)), grey, planes)
  return { planes, pitch, grey }
}

/** Sets the gradients and the census, in windows that lean by `slope` columns a row. */
export function addTexture(engine: Engine, { planes, pitch, grey }: Features, slope: number): void {
  const height = planes.length / (PLANES * pitch)
  engine.parallel(kernelModule).textureRows(height, grey, height, pitch, slope, planes)
}
