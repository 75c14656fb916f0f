const LEAST_PERCENT = 0.001

function roundUp(value: number, significantDigits: number): number {
  const nearest = Number(value.toPrecision(significantDigits))
  const step = 10 ** (Math.floor(Math.log10(value)) + 1 - significantDigits)
  return nearest >= value * (1 - 1e-12) ? nearest : Number((nearest + step).toPrecision(significantDigits))
}

/** The most by which the energy can exceed the optimum, as a share of it. Undefined unless the bound is positive. */
export function relativeGap(energy: number, lowerBound: number | null): number | undefined {
  if (lowerBound === null) return undefined
  if (energy <= lowerBound) return 0
  return lowerBound > 0 ? (energy - lowerBound) / lowerBound : undefined
}

/** As a percentage, rounded up so that a claim of "at most" stays true. */
export function formatGap(share: number): string {
  return `${share && roundUp(Math.max(LEAST_PERCENT, 100 * share), 2)}%`
}

/** Such as "at most 0.6% above the optimum". Undefined when there is no bound. */
export function describeGap(energy: number, lowerBound: number | null): string | undefined {
  if (lowerBound === null || !Number.isFinite(lowerBound)) return undefined
  const share = relativeGap(energy, lowerBound)
  if (share === 0) return 'proven optimal'
  return `at most ${share === undefined ? roundUp(energy - lowerBound, 3) : formatGap(share)} above the optimum`
}
