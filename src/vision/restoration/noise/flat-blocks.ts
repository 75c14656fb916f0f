// The noise's variance in each cosine coefficient, from the flattest blocks (after Ponomarenko et al., 2007). Choosing
// blocks by a coefficient would favour those where its noise happens to be small. So coefficients of even frequency are
// measured in blocks that are flat by their odd ones, whose noise is independent of them, and the other way round.
import { BY_PARITY, bandOf, type Blocks } from './blocks'

/** The flattest share of the blocks, in which a picture's noise is measured. */
export const FLAT_SHARE = 0.2
/** Noise alone hardly ever makes a block this many times rougher in one parity than the limit in the other. */
const EDGE_TIMES = 8
const COEFFICIENTS = BY_PARITY.flat()

/** How many times the usual variance a block's noise has, in one plane. */
export type GainOf = (block: number, colour: number) => number

/** For each plane, 64 variances from the flattest `share` of the blocks `among`. That of the mean is left at 0. */
export function flatSpectra(
  { colours, powers, roughness }: Blocks,
  among: readonly number[],
  share: number,
  gainOf: GainOf = () => 1,
): Float64Array[] {
  const spectra = Array.from({ length: colours }, () => new Float64Array(64))
  for (const [parity, coefficients] of BY_PARITY.entries()) {
    const scores = new Float32Array(among.length)
    for (let i = 0; i < among.length; i++) scores[i] = roughness[parity][among[i]] / gainOf(among[i], 0)
    const limit = scores.slice().sort()[Math.min(scores.length - 1, Math.floor(share * scores.length))]
    // An edge through a block's middle shows in one parity alone.
    const isEdge = (block: number): boolean => roughness[1 - parity][block] / gainOf(block, 0) > EDGE_TIMES * limit
    const chosen = among.filter((_, i) => scores[i] <= limit)
    const edgeless = chosen.filter((block) => !isEdge(block))
    const flat = edgeless.length ? edgeless : chosen
    for (const [colour, spectrum] of spectra.entries())
      for (const block of flat)
        addPowers(
          spectrum,
          powers,
          64 * (colours * block + colour),
          coefficients,
          1 / (flat.length * gainOf(block, colour)),
        )
  }
  return spectra
}

function addPowers(
  sums: Float64Array,
  powers: Float32Array,
  first: number,
  coefficients: number[],
  weight: number,
): void {
  for (let i = 0; i < coefficients.length; i++) sums[coefficients[i]] += weight * powers[first + coefficients[i]]
}

/** The mean over the coefficients whose two frequencies add up to between `from` and `to`. */
export function bandMean(spectrum: ArrayLike<number>, from: number, to: number): number {
  const band = COEFFICIENTS.filter((k) => bandOf(k) >= from && bandOf(k) <= to)
  return band.reduce((sum, k) => sum + spectrum[k], 0) / band.length
}

/** In the highest frequencies, where a picture has the least of its own. */
export function finestVariance(spectrum: ArrayLike<number>): number {
  return bandMean(spectrum, 9, 14)
}

/** Whether the middle frequencies hold no more than `times` the variance of the highest. An empty plane is white. */
export function isWhite(spectrum: ArrayLike<number>, times: number): boolean {
  return bandMean(spectrum, 5, 8) <= times * finestVariance(spectrum) + 1e-9
}
