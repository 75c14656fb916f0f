// The rounds of filtering that make a first estimate. Levels and tolerances are in levels of 255.
import type { Round } from './first-estimate'

export type Effort = 'standard' | 'fast' | 'best'

/** A tolerance that every patch is within. */
const ANY_PATCH = 255

interface GapSchedule {
  /** The first cut-off and the last. */
  readonly from: number
  readonly to: number
  readonly count: number
  readonly step: number
  readonly radius: number
}

/** A falling cut-off lets large structures cross a gap first, and finer ones after them. */
export function gapRounds({ from, to, count, step, radius }: GapSchedule): Round[] {
  return Array.from({ length: count }, (_, turn) => ({
    kind: 'cut',
    level: from * (to / from) ** (turn / (count - 1)),
    step,
    stack: { patches: 16, radius, tolerance: ANY_PATCH },
    gapsOnly: true,
  }))
}

/** The two rounds use different transforms, so that the second does not confirm the first one's mistakes. */
export function whiteRounds(effort: Effort, noise: number): Round[] {
  const isBest = effort === 'best'
  const stack = { patches: 16, radius: { fast: 8, standard: 10, best: 16 }[effort], tolerance: 2.2 * noise + 4 }
  const cut: Round = {
    kind: 'cut',
    isExact: true,
    level: (effort === 'fast' ? 2.55 : 2.65) * noise,
    step: { fast: 4, standard: 3, best: 2 }[effort],
    stack,
  }
  if (effort === 'fast') return [cut]
  const like = { patches: isBest ? 32 : 16, radius: isBest ? 19 : 16, tolerance: 1.05 * noise + 4 }
  return [
    { ...cut, basis: 'haar', guideShare: 0.2 },
    { kind: 'wiener', isExact: true, level: 0.81 * noise, step: isBest ? 2 : 3, stack: like },
  ]
}

/** Near patches share correlated noise, so the search is wide. Stacks are always full: their variances are exact. */
export function correlatedRounds(effort: Effort, noise: number): Round[] {
  const isBest = effort === 'best'
  const stack = {
    patches: isBest ? 32 : 16,
    radius: { fast: 10, standard: 19, best: 28 }[effort],
    tolerance: ANY_PATCH,
  }
  const cut: Round = { kind: 'cut', isExact: true, isEven: true, level: 2.8 * noise, step: isBest ? 3 : 4, stack }
  return effort === 'fast' ? [cut] : [cut, { ...cut, kind: 'wiener', level: 1.07 * noise, step: isBest ? 2 : 3 }]
}

/** White noise among many impulses, whose gaps close as the cut-off falls. */
export function speckledRounds(effort: Effort, noise: number): Round[] {
  const cut = (times: number): Round => ({
    kind: 'cut',
    level: times * noise,
    step: 4,
    stack: { patches: 16, radius: 8, tolerance: 2.2 * noise + 8 },
  })
  if (effort === 'fast') return [cut(2.7), cut(2.3)]
  const step = effort === 'best' ? 2 : 3
  return [
    cut(3.5),
    cut(2.7),
    { ...cut(2.3), basis: 'haar', step, stack: { patches: 16, radius: 12, tolerance: ANY_PATCH } },
    {
      kind: 'wiener',
      isExact: true,
      level: 0.75 * noise,
      step,
      stack: { patches: 16, radius: 16, tolerance: 0.8 * noise + 4 },
    },
  ]
}
