/** A point of the left view at (x, y), seen in the right view at (x - disparity, y + drop). */
export interface Match {
  readonly x: number
  readonly y: number
  readonly disparity: number
  readonly drop: number
}

/** What matches say of which view is the left one. */
export interface DepthCues {
  /** Of the disparities, with strays left out. */
  readonly low: number
  readonly middle: number
  readonly high: number
  /** How the lower half of the matches lies against the upper half. In most scenes it is nearer, as a floor is. */
  readonly floor: 'nearer' | 'farther' | 'level'
}

/** The share of the matches that may be strays, at each end. */
export const STRAYS = 0.1

export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))]
}

export function median(values: ArrayLike<number>): number {
  return quantile(Float64Array.from(values).sort(), 0.5)
}

export function depthCues(matches: readonly Pick<Match, 'y' | 'disparity'>[]): DepthCues {
  const downwards = matches.toSorted((a, b) => a.y - b.y).map(({ disparity }) => disparity)
  const sorted = Float64Array.from(downwards).sort()
  const [low, middle, high] = [STRAYS, 0.5, 1 - STRAYS].map((share) => quantile(sorted, share))
  const gain = median(downwards.slice(matches.length >> 1)) - median(downwards.slice(0, matches.length >> 1))
  const isLevel = Math.abs(gain) <= Math.max(0.25, (high - low) / 10)
  return { low, middle, high, floor: isLevel ? 'level' : gain > 0 ? 'nearer' : 'farther' }
}
