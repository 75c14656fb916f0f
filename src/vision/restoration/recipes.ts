import type { Round } from './first-estimate'
import type { Noise } from './noise'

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
  /** The search for pixels with similar surroundings. `blur` is the deviation of the surroundings' Gaussian window. */
  readonly links: { readonly count: number; readonly radius: number; readonly blur: number }
  readonly grid: Term
  readonly pairs: Term & { readonly count: number }
  readonly cliques: Term & { readonly spacing: number }
}

const stack = (patches: number, radius: number, tolerance = 255): Round['stack'] => ({ patches, radius, tolerance })

function falling(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)))
}

/** `noise` is the Gaussian noise to remove, in levels of 255. */
export function recipeFor(preset: 'standard' | 'fast', noise: number, hasGaps: boolean): Recipe {
  const rounds: Round[] =
    noise === 0
      ? falling(120, 15, 12).map((level) => ({ kind: 'cut', level, step: 3, stack: stack(16, 16) }))
      : [
          { kind: 'cut', level: 2.7 * noise, step: 3, stack: stack(16, 16, 2.2 * noise) },
          { kind: 'wiener', level: noise, step: 3, stack: stack(32, 16, 0.8 * noise) },
        ]
  return {
    rounds,
    spread: noise || 25,
    labels: 16,
    labelStep: 0.05,
    detail: { base: 0.02, busy: 0.1, excess: 0.18, sharpen: 0.2 },
    gapTrust: 1,
    links: { count: 12, radius: 7, blur: 0.8 },
    grid: { weight: 0.5, tolerance: 1 },
    pairs: { count: 4, weight: 0.4, tolerance: 0.5 },
    cliques: { spacing: 3, weight: 0.5, tolerance: 0.5 },
  }
}
