/** The disparities from `lowest` up, one pixel apart. */
export interface Range {
  readonly lowest: number
  readonly count: number
}

export function rangeBetween(low: number, high: number): Range {
  // Adding 0 turns -0 into 0.
  const lowest = Math.floor(low) + 0
  return { lowest, count: Math.ceil(high) - lowest + 1 }
}

export function highestOf({ lowest, count }: Range): number {
  return lowest + count - 1
}

export function scaleRange(range: Range, scale: number): Range {
  return rangeBetween(range.lowest * scale, highestOf(range) * scale)
}

/** The part of the range at which views of this width overlap. Its count is 0 or less if there is none. */
export function overlapping(range: Range, width: number): Range {
  return rangeBetween(Math.max(range.lowest, 1 - width), Math.min(highestOf(range), width - 1))
}

export function describeRange(range: Range): string {
  return `${range.lowest}..${highestOf(range)}`
}
