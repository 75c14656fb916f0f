import type { Round } from './estimate/first-estimate'
import type { LinkSearch } from './model/links'

/** A kind of pair or clique. Its weight halves where the first estimate differs by `tolerance`, in levels of 255. */
export interface Term {
  /** Times the setting `weight`. */
  readonly weight: number
  readonly tolerance: number
}

/** How a preset restores one kind of damage. */
export interface Recipe {
  readonly rounds: readonly Round[]
  /** In a band: a multiple of 8, and how far apart they are, in levels of 255. */
  readonly labels: number
  readonly step: number
  /** The observation's share of the data term, in brightness and in colour. The first estimate has the rest. */
  readonly trust: { readonly light: number; readonly colour: number }
  readonly links?: LinkSearch
  readonly grid: Term
  /** Each link as a pair, or each pixel with all its links as a clique. */
  readonly pairs?: Term
  readonly cliques?: Term
}

/** What is missing: nothing, single samples that impulses took, or the areas of a mask. */
export type Gaps = 'none' | 'specks' | 'holes'
type Effort = 'standard' | 'fast' | 'best'

/** Keeps every position within 16 bits. */
const FINEST_STEP = 1 / 128
/** A tolerance that every patch is within. */
const ANY_PATCH = 255

/** A falling cut-off lets large structures cross a gap first, and finer ones after them. */
function gapRounds(from: number, to: number, count: number, step: number, radius: number): Round[] {
  return Array.from({ length: count }, (_, turn) => ({
    kind: 'cut',
    level: from * (to / from) ** (turn / (count - 1)),
    step,
    stack: { patches: 16, radius, tolerance: ANY_PATCH },
    gapsOnly: true,
  }))
}

function noiseRounds(effort: Effort, noise: number, gaps: Gaps): Round[] {
  const cut = (times: number): Round => ({
    kind: 'cut',
    level: times * noise,
    step: 4,
    stack: { patches: 16, radius: 8, tolerance: 2.2 * noise + 8 },
  })
  if (effort === 'fast') return gaps === 'specks' ? [cut(2.7), cut(2.3)] : [cut(2.6)]
  const last: Round = {
    kind: 'wiener',
    level: (gaps === 'specks' ? 0.8 : 1) * noise,
    step: 3,
    stack: { patches: 16, radius: 16, tolerance: 0.8 * noise + 4 },
  }
  if (gaps === 'specks')
    return [
      cut(3.5),
      cut(2.7),
      { ...cut(2.3), step: 3, stack: { patches: 16, radius: 12, tolerance: ANY_PATCH } },
      last,
    ]
  return [{ ...cut(2.6), stack: { patches: 16, radius: 16, tolerance: 2.2 * noise + 4 } }, last]
}

function denoising(effort: Effort, noise: number, gaps: Gaps): Recipe {
  const isFast = effort === 'fast'
  // Weak noise hides less of the picture's own texture, so there is less to smooth and more to trust in each pixel.
  const smoothing = Math.min(1, Math.max(0.5, Math.sqrt(noise / 25)))
  const closing = gaps === 'holes' ? gapRounds(3 * noise + 60, 3 * noise + 6, isFast ? 3 : 6, 4, 12) : []
  return {
    rounds: [...closing, ...noiseRounds(effort, noise, gaps)],
    labels: 16,
    step: Math.max(FINEST_STEP, (isFast ? 0.08 : 0.065) * noise),
    trust: { light: Math.min(0.45, 10 / noise), colour: Math.min(0.3, 1.3 / noise) },
    links: isFast ? undefined : { count: 6, radius: 6, blur: 1.3, faith: 1 },
    grid: { weight: (isFast ? 36 : 30) * smoothing, tolerance: Math.min(0.33 * noise, 8) },
    cliques: { weight: 15 * smoothing, tolerance: Math.min(0.5 * noise, 7) },
  }
}

function filling(effort: Effort, gaps: Gaps): Recipe {
  const isFast = effort === 'fast'
  const holes = {
    rounds: isFast ? gapRounds(70, 7, 5, 4, 8) : gapRounds(100, 6, 16, 3, 16),
    links: { count: 4, radius: isFast ? 8 : 16, blur: 2.6, faith: 0.05 },
    grid: { weight: 3, tolerance: 20 },
    pairs: { weight: 3, tolerance: 15 },
  }
  const specks = {
    rounds: isFast ? gapRounds(30, 6, 3, 4, 6) : gapRounds(50, 4, 10, 4, 12),
    links: { count: 4, radius: isFast ? 4 : 10, blur: 1.3, faith: 0.05 },
    grid: { weight: 1, tolerance: 20 },
    pairs: { weight: 2, tolerance: 15 },
  }
  return { ...(gaps === 'specks' ? specks : holes), labels: 16, step: 1.25, trust: { light: 0, colour: 0 } }
}

/** `noise` is the Gaussian noise to remove, in levels of 255. */
export function recipeFor(effort: Effort, noise: number, gaps: Gaps): Recipe {
  return noise > 0 ? denoising(effort, noise, gaps) : filling(effort, gaps)
}
