// How far a result can be from the optimum. The floor, each variable's cheapest cost summed, is a constant that no
// labeling can change and that any offset of the costs moves at will, so gaps are measured above it.

export interface Bounded {
  readonly energy: { readonly total: number }
  readonly lowerBound: number | null
  /** Runs of version 0.1 have none. */
  readonly floor?: number
}

/** Up to this, a result is near enough to the optimum for that to reassure. */
const SMALL_GAP = 0.05
const LEAST_PERCENT = 0.001

function roundUp(value: number, significantDigits: number): number {
  const nearest = Number(value.toPrecision(significantDigits))
  const step = 10 ** (Math.floor(Math.log10(value)) + 1 - significantDigits)
  return nearest >= value * (1 - 1e-12) ? nearest : Number((nearest + step).toPrecision(significantDigits))
}

/** As a percentage, rounded up so that a claim of "at most" stays true. */
export function formatGap(share: number): string {
  return `${share && roundUp(Math.max(LEAST_PERCENT, 100 * share), 2)}%`
}

/** (energy - bound) / (bound - floor). Undefined without a floor, and unless the bound is above it. */
export function relativeGap({ energy, lowerBound, floor }: Bounded): number | undefined {
  if (lowerBound === null) return undefined
  if (energy.total <= lowerBound) return 0
  return floor !== undefined && lowerBound > floor ? (energy.total - lowerBound) / (lowerBound - floor) : undefined
}

export function isGapSmall(result: Bounded): boolean {
  return (relativeGap(result) ?? Infinity) <= SMALL_GAP
}

/** Such as "at most 0.6% above the optimum, counting from the floor". Undefined when there is no bound. */
export function describeGap(result: Bounded): string | undefined {
  const { energy, lowerBound, floor } = result
  if (lowerBound === null || !Number.isFinite(lowerBound)) return undefined
  const share = relativeGap(result)
  if (share === 0) return 'proven optimal'
  if (share !== undefined) return `at most ${formatGap(share)} above the optimum, counting from the floor`
  const excess = energy.total - lowerBound
  if (floor === undefined && lowerBound > 0)
    return `at most ${formatGap(excess / lowerBound)} above the optimum, counting from zero (no floor was stored; counted from that, the gap may be far wider)`
  return `at most ${roundUp(excess, 3)} above the optimum`
}
