// The multiplicative bound of Pansari and Kumar (2017) for a labeling that no interval improves.
import type { Model } from '../model'

/**
 * The paper's multiplicative bound for a labeling that no interval of this length improves. The paper gives its
 * constants for the linear distance alone.
 */
export function guaranteeFactor(
  { distance, grid, pairs, cliques, labels, origins }: Model,
  interval: number,
): number | undefined {
  if (distance !== 'linear' || origins || cliques?.offsets) return undefined
  let factor = 1
  const include = (size: number, m: number, truncation: number): void => {
    const limit = Math.min(truncation, labels - 1)
    if (limit === 0 || size < 2) return
    const ratio = interval / limit
    factor = Math.max(factor, Math.min(m, size >> 1) * Math.max((size / 2) * (2 + ratio), 2 + 2 * ratio, 2 + 2 / ratio))
  }
  if (grid) include(2, 1, grid.truncation)
  pairs?.truncation.forEach((truncation) => include(2, 1, truncation))
  cliques?.m.forEach((m, c) => include(cliques.starts[c + 1] - cliques.starts[c], m, cliques.truncation[c]))
  return factor
}
