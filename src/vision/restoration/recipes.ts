import type { Round } from './estimate/first-estimate'
import { correlatedRounds, gapRounds, speckledRounds, whiteRounds, type Effort } from './estimate/rounds'
import type { LinkSearch } from './model/links'
import type { Removal } from './noise/removal'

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
  readonly step: { readonly light: number; readonly colour: number }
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

/** Keeps every position within 16 bits. */
const FINEST_STEP = 1 / 128

/** How the energy treats one kind of noise. */
interface Balance {
  /** Between labels in brightness, in deviations. */
  readonly step: number
  /** The most trust in an observed brightness, and the deviation in levels of 255 that may be let back in with it. */
  readonly mostTrust: number
  readonly mostLetIn: number
  readonly grid: number
  readonly cliques: number
}
/** The rougher the estimate, the more is left to the energy. */
const WHITE: Record<Effort, Balance> = {
  fast: { step: 0.08, mostTrust: 0.45, mostLetIn: 10, grid: 36, cliques: 0 },
  standard: { step: 0.05, mostTrust: 0.2, mostLetIn: 6, grid: 12, cliques: 8.5 },
  best: { step: 0.04, mostTrust: 0.14, mostLetIn: 6, grid: 7, cliques: 6 },
}
/** Pairs cannot take wide blotches out again, so less of this noise is let back in. */
const CORRELATED: Balance = { step: 0.035, mostTrust: 0.15, mostLetIn: 1, grid: 8, cliques: 4 }
/** Colour is smoother, so its estimate is trusted more and moves less. */
const COLOUR_TRUST = 0.15
const COLOUR_STEP = 0.4

function denoising(effort: Effort, { scales, light, colour, excess, isCorrelated }: Removal, gaps: Gaps): Recipe {
  const noise = scales[0].level
  const isFast = effort === 'fast'
  const closing = { from: 3 * noise + 60, to: 3 * noise + 6, count: isFast ? 3 : 6, step: 4, radius: 12 }
  const roundsOf = gaps === 'specks' ? speckledRounds : isCorrelated ? correlatedRounds : whiteRounds
  const balance = isCorrelated ? CORRELATED : WHITE[effort]
  const stepOf = (deviation: number): number => Math.max(FINEST_STEP, (balance.step * deviation) / excess)
  // Weak noise hides less of the picture's own texture, so there is less to smooth and more to trust in each pixel.
  const smoothing = Math.min(1, Math.max(0.5, Math.sqrt(noise / 25)))
  const trust = Math.min(balance.mostTrust, balance.mostLetIn / noise)
  return {
    rounds: [...(gaps === 'holes' ? gapRounds(closing) : []), ...roundsOf(effort, noise)],
    labels: effort === 'standard' ? 8 : 16,
    step: { light: stepOf(light), colour: stepOf(COLOUR_STEP * colour) },
    trust: { light: trust, colour: COLOUR_TRUST * trust },
    links: isFast
      ? undefined
      : { count: 6, ...(effort === 'best' ? { radius: 10, blur: 1.3 } : { radius: 6, blur: 0.95 }), faith: 1 },
    grid: { weight: balance.grid * smoothing, tolerance: Math.min(0.33 * noise, 8) },
    cliques: { weight: balance.cliques * smoothing, tolerance: Math.min(0.5 * noise, 7) },
  }
}

function filling(effort: Effort, gaps: Gaps): Recipe {
  const isFast = effort === 'fast'
  const holes = {
    rounds: gapRounds(
      isFast ? { from: 70, to: 7, count: 5, step: 4, radius: 8 } : { from: 100, to: 6, count: 16, step: 3, radius: 16 },
    ),
    links: { count: 4, radius: isFast ? 8 : 16, blur: 2.6, faith: 0.05 },
    grid: { weight: 3, tolerance: 20 },
    pairs: { weight: 3, tolerance: 15 },
  }
  const specks = {
    rounds: gapRounds(
      isFast ? { from: 30, to: 6, count: 3, step: 4, radius: 6 } : { from: 50, to: 4, count: 10, step: 4, radius: 12 },
    ),
    links: { count: 4, radius: isFast ? 4 : 10, blur: 1.3, faith: 0.05 },
    grid: { weight: 1, tolerance: 20 },
    pairs: { weight: 2, tolerance: 15 },
  }
  return {
    ...(gaps === 'specks' ? specks : holes),
    labels: 16,
    step: { light: 1.25, colour: 1.25 },
    trust: { light: 0, colour: 0 },
  }
}

export function recipeFor(effort: Effort, removal: Removal, gaps: Gaps): Recipe {
  return removal.scales[0].level > 0 ? denoising(effort, removal, gaps) : filling(effort, gaps)
}
