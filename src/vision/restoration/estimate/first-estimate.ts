// Collaborative filtering of stacks of like patches, after BM3D (Dabov, Foi, Katkovnik and Egiazarian, 2007).
import type { Arena, Engine } from '../../../engine/engine'
import { kernelModule } from '../kernels.generated'
import type { Grain } from '../noise/removal'
import type { Basis } from './covariances'
import { COSINES } from './cosines'
import type { Observation } from '../observation'
import type { Rectangle } from '../tiles/tiles'

/** One round of collaborative filtering. */
export interface Round {
  /** `cut` clears small coefficients; `wiener` attenuates them by the last round's estimate. */
  readonly kind: 'cut' | 'wiener'
  /** The cut-off, or Wiener's noise, in levels of 255. */
  readonly level: number
  /** Cosine unless it is given. */
  readonly basis?: Basis
  /** Give each coefficient the variance that the noise's spectrum and the patches' overlaps make, not all the same. */
  readonly isExact?: boolean
  /** Weigh stacks by the inverse deviation of the noise left in them, not its variance: it is only roughly known. */
  readonly isEven?: boolean
  /** The observation's share in what the next round compares patches on. It holds the detail that this round lost. */
  readonly guideShare?: number
  /** Between the patches that are filtered, in pixels. */
  readonly step: number
  /** Filter only the patches in which samples are missing. */
  readonly gapsOnly?: boolean
  /** Without it, each patch is filtered alone. */
  readonly stack?: {
    /** The most patches, a power of 2 up to 32. */
    readonly patches: number
    /** How far to look for them, in pixels. */
    readonly radius: number
    /** The most root mean square difference between them, in levels of 255. */
    readonly tolerance: number
  }
}

// These three are the kernels' too.
export const BORDER = 4
const GUIDE_GAIN = 8
const SCRATCH_BYTES = 108 * 256

/** Only the lower frequencies of a coarser estimate are free of its ringing. In its own pixels: */
const LIGHT_BLUR = 1.7
const COLOUR_BLUR = 1.2

/** A tile's planes, with a border, and an estimate of them that each round improves. */
export class FirstEstimate {
  readonly columns: number
  readonly rows: number
  /** The observed values, with missing and clipped ones replaced from the estimate. */
  readonly observed: Float32Array
  readonly values: Float32Array
  /** The estimate's brightness in whole numbers, for comparing patches. */
  readonly guide: Int16Array
  /** How many samples are missing at each pixel. */
  readonly gaps: Uint8Array
  /** The Gaussian noise, in levels of 255. */
  readonly noise: number
  private readonly impulseOdds: number

  constructor(
    private readonly engine: Engine,
    arena: Arena,
    readonly observation: Observation,
    readonly tile: Rectangle,
    private readonly grain: Grain,
  ) {
    this.noise = grain.level
    this.impulseOdds = grain.extremeShare / Math.max(0.01, 1 - 2 * grain.extremeShare)
    this.columns = tile.width + 2 * BORDER
    this.rows = tile.height + 2 * BORDER
    const size = this.columns * this.rows
    this.observed = arena.empty(Float32Array, observation.colours * size)
    this.values = arena.empty(Float32Array, this.observed.length)
    this.guide = arena.empty(Int16Array, size)
    this.gaps = arena.empty(Uint8Array, size)
    this.observe(0)
    this.values.set(this.observed)
    engine.kernels(kernelModule).makeGuide(this.values, this.observed, 0, size, this.guide)
  }

  /** The quickest round that is worth showing. */
  sketch(): void {
    if (this.noise > 0) this.improve({ kind: 'cut', level: 2.7 * this.noise, isExact: true, step: 4 })
  }

  /** With `coarse`, a finished estimate at half the size, the lowest frequencies are taken from that. */
  improve(
    { kind, level, basis = 'cosine', isExact, isEven = false, guideShare = 0, step, gapsOnly, stack }: Round,
    coarse?: FirstEstimate,
  ): void {
    const { patches = 1, radius = 0, tolerance = 0 } = stack ?? {}
    const { engine, columns, rows, observed, values, guide } = this
    const { colours } = this.observation
    const { collaborate, average } = engine.parallel(kernelModule)
    const arena = engine.arena()
    try {
      const [sums, weights] = [0, 1].map(() => arena.zeros(Float32Array, values.length))
      const tables = arena.copy(Float32Array, filterTables())
      const scratch = arena.empty(Uint8Array, engine.threads * SCRATCH_BYTES)
      // A block writes up to `radius` before itself and `radius` + 8 after, so blocks one apart must not meet.
      const side = step * Math.ceil(Math.max(32, 2 * radius + 8 + step) / step)
      const blocks = Math.ceil(columns / (2 * side)) * Math.ceil(rows / (2 * side))
      const limit = Math.min(2 ** 30, 64 * (GUIDE_GAIN * tolerance) ** 2)
      const sources = [observed, kind === 'wiener' ? values : 0, guide, gapsOnly ? this.gaps : 0] as const
      const { covariances, curves } = this.grain
      const noise = [isExact && covariances?.(basis), !gapsOnly && curves].map((table) =>
        table ? arena.share(table) : 0,
      ) as [Float32Array | 0, Float32Array | 0]
      const rules = [step, radius, patches, limit, level, ...noise, Number(basis === 'haar'), Number(isEven)] as const
      for (let phase = 0; phase < 4; phase++)
        collaborate(blocks, phase, side, ...sources, columns, rows, colours, ...rules, tables, scratch, sums, weights)
      average(colours * rows, columns, observed, sums, weights, values)
      if (coarse && !gapsOnly) this.takeLowFrequencies(arena, coarse)
    } finally {
      arena.release()
    }
    this.observe(values)
    // Without noise, the known samples are their own best estimate.
    if (this.noise === 0) values.set(observed)
    engine.kernels(kernelModule).makeGuide(values, observed, guideShare, columns * rows, guide)
  }

  private takeLowFrequencies(arena: Arena, coarse: FirstEstimate): void {
    const { engine, columns, rows, values, tile } = this
    const { colours } = this.observation
    const { halvePlanes, subtractCoarse, subtractEnlarged } = engine.parallel(kernelModule)
    const [width, height] = [columns, rows].map((side) => Math.ceil(side / 2))
    const excess = arena.empty(Float32Array, colours * width * height)
    halvePlanes(colours * height, values, 0, columns, rows, excess, 0)
    const [left, top] = (['left', 'top'] as const).map((side) => (tile[side] + BORDER) / 2 - coarse.tile[side])
    subtractCoarse(colours * height, excess, width, height, coarse.values, coarse.columns, coarse.rows, left, top)
    const taps = arena.copy(Float32Array, [LIGHT_BLUR, COLOUR_BLUR, COLOUR_BLUR].flatMap(enlargingTaps))
    subtractEnlarged(
      colours * rows,
      values,
      columns,
      rows,
      excess,
      taps,
      arena.empty(Float32Array, engine.threads * width),
    )
  }

  private observe(estimate: Float32Array | 0): void {
    const { planes, missing, width, height, colours, white } = this.observation
    const image = [planes, missing, width, height, colours, 255 / white] as const
    const place = [this.tile.left, this.tile.top, this.columns, this.rows] as const
    const { cutTile } = this.engine.parallel(kernelModule)
    cutTile(this.rows, ...image, ...place, estimate, this.grain.clipped, this.impulseOdds, this.observed, this.gaps)
  }
}

/** A Gaussian of deviation `blur` about an even sample, which lies a quarter of a coarse one before its own. */
function enlargingTaps(blur: number): number[] {
  const bell = Array.from({ length: 6 }, (_, tap) => Math.exp(-(((tap - 2.75) / blur) ** 2) / 2))
  const sum = bell.reduce((total, weight) => total + weight)
  return bell.map((weight) => weight / sum)
}

/** The transform's cosines, and a window that makes a patch count less at its rim. */
function filterTables(): number[] {
  const taper = (i: number): number => 0.4 + Math.sin((Math.PI * (i + 0.5)) / 8)
  return [...COSINES, ...Array.from({ length: 64 }, (_, i) => taper(i & 7) * taper(i >> 3))]
}
