import type { Round } from './first-estimate'
import type { LinkSearch } from './links'

/** A kind of pair or clique. Its weight halves where the pixels differ by `tolerance`, in spreads. */
export interface Term {
  readonly weight: number
  readonly tolerance: number
}

/** How a preset restores one kind of damage. */
export interface Recipe {
  readonly rounds: readonly Round[]
  /** How far off the first estimate may be, in levels of 255: the unit of the rest. */
  readonly spread: number
  /** A multiple of 8, and how far apart they are, in spreads. */
  readonly labels: number
  readonly labelStep: number
  /** The data term: see the kernels `findTargets` and `bandCosts`. */
  readonly detail: { readonly base: number; readonly busy: number; readonly excess: number; readonly sharpen: number }
  readonly gapTrust: number
  readonly links?: LinkSearch
  readonly grid: Term
  /** Each link as a pair, or each pixel with all its links as a clique. */
  readonly pairs?: Term
  readonly cliques?: Term
}

/** What is missing: nothing, single samples that impulses took, or the areas of a mask. */
export type Gaps = 'none' | 'specks' | 'holes'
type Effort = 'standard' | 'fast'

/** Where there is no noise to measure by. */
const SPREAD_IN_GAPS = 25

function round(
  kind: Round['kind'],
  level: number,
  step: number,
  patches: number,
  radius: number,
  tolerance = 255,
): Round {
  return { kind, level, step, stack: { patches, radius, tolerance } }
}

/** A falling cut-off lets large structures cross a gap first, and finer ones after them. */
function gapRounds(from: number, to: number, count: number, step: number, radius: number): Round[] {
  return Array.from({ length: count }, (_, turn) => ({
    ...round('cut', from * (to / from) ** (turn / (count - 1)), step, 16, radius),
    gapsOnly: true,
  }))
}

function noiseRounds(effort: Effort, noise: number, gaps: Gaps): Round[] {
  const cut = (times: number): Round => round('cut', times * noise, 4, 16, 8, 2.2 * noise + 8)
  if (effort === 'fast') return gaps === 'specks' ? [cut(2.7), cut(2.3)] : [cut(2.6)]
  const last = round('wiener', (gaps === 'specks' ? 0.8 : 1) * noise, 2, 32, 16, 0.8 * noise + 4)
  if (gaps === 'specks') return [cut(3.5), cut(2.7), round('cut', 2.3 * noise, 3, 16, 12), last]
  return [round('cut', 2.6 * noise, 3, 16, 16, 2.2 * noise + 4), last]
}

function denoising(effort: Effort, noise: number, gaps: Gaps): Recipe {
  const isFast = effort === 'fast'
  const closing = gaps === 'holes' ? gapRounds(3 * noise + 60, 3 * noise + 6, isFast ? 3 : 6, 4, 12) : []
  return {
    rounds: [...closing, ...noiseRounds(effort, noise, gaps)],
    spread: noise,
    labels: 16,
    labelStep: isFast || gaps === 'specks' ? 0.065 : 0.05,
    detail: {
      base: Math.min(0.08, (isFast ? 1.2 : 0.5) / noise),
      busy: isFast || gaps === 'specks' ? 0.15 : 0.1,
      excess: gaps === 'specks' ? 0.3 : 0.17,
      sharpen: isFast ? 0.22 : 0.06,
    },
    gapTrust: 0.7,
    links: isFast ? undefined : { count: 4, radius: 7, blur: 1.3, faith: 1 },
    // The stronger the noise, the more the first estimate rings.
    grid: { weight: (isFast ? 2.8 : 1) * Math.max(1.2, noise / 21), tolerance: 1.6 },
    cliques: { weight: 1.4, tolerance: 0.2 },
  }
}

function filling(effort: Effort, gaps: Gaps): Recipe {
  const isFast = effort === 'fast'
  const holes = {
    rounds: isFast ? gapRounds(70, 7, 5, 4, 8) : gapRounds(100, 6, 16, 3, 16),
    radius: isFast ? 10 : 24,
    blur: 2.6,
  }
  const specks = {
    rounds: isFast ? gapRounds(30, 6, 3, 4, 6) : gapRounds(50, 4, 10, 4, 12),
    radius: isFast ? 4 : 10,
    blur: 1.3,
  }
  const { rounds, radius, blur } = gaps === 'specks' ? specks : holes
  return {
    rounds,
    spread: SPREAD_IN_GAPS,
    labels: 24,
    labelStep: 0.035,
    detail: { base: 0, busy: 0, excess: 0, sharpen: gaps === 'specks' ? 0.25 : 2 },
    gapTrust: 1,
    links: { count: 8, radius, blur, faith: 0.05 },
    grid: { weight: gaps === 'specks' ? 0.5 : 1.5, tolerance: 1.6 },
    pairs: gaps === 'specks' ? { weight: 0.5, tolerance: 1.2 } : { weight: 5, tolerance: 0.4 },
  }
}

/** `noise` is the Gaussian noise to remove, in levels of 255. The numbers were tuned on crops of ten photographs. */
export function recipeFor(effort: Effort, noise: number, gaps: Gaps): Recipe {
  return noise > 0 ? denoising(effort, noise, gaps) : filling(effort, gaps)
}
