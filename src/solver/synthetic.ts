import { createModel } from './create-model'
import { InputError } from '../engine/errors'
import type { Model } from './model'
import { seededRandom } from './random'

export interface SyntheticSettings {
  /** The lattice has size x size variables, row by row. */
  readonly size: number
  readonly labels: number
  /** Every window x window square of the lattice is a clique. */
  readonly window: number
  readonly distance: 'linear' | 'quadratic'
  readonly weight: number
  readonly truncation: number
  readonly m: number
  /** The unaries depend on the seed, the size and the labels alone. */
  readonly seed: number
}

/** The first setting of the paper's synthetic study. */
export const SYNTHETIC_DEFAULTS: SyntheticSettings = {
  size: 100,
  labels: 20,
  window: 10,
  distance: 'linear',
  weight: 5,
  truncation: 5,
  m: 1,
  seed: 1,
}

const HIGHEST_COST = 100
const MOST_ENTRIES = 100_000_000

/** A model of the paper's synthetic study: unaries uniform in 1..100, overlapping square cliques and no pairs. */
export function syntheticModel(partial: Partial<SyntheticSettings> = {}): Model {
  const given = Object.entries(partial).filter(([, value]) => value !== undefined)
  const settings: SyntheticSettings = { ...SYNTHETIC_DEFAULTS, ...Object.fromEntries(given) }
  checkSyntheticSettings(settings)
  const { size, labels, window, distance, weight, truncation, m, seed } = settings
  const random = seededRandom(seed)
  const unary = new Uint16Array(size * size * labels).map(() => 1 + Math.floor(random() * HIGHEST_COST))
  const across = size - window + 1
  const starts = new Int32Array(across * across + 1).map((_, c) => c * window * window)
  const members = new Int32Array(across * across * window * window)
  let next = 0
  for (let top = 0; top < across; top++)
    for (let left = 0; left < across; left++)
      for (let y = top; y < top + window; y++) for (let x = left; x < left + window; x++) members[next++] = y * size + x
  return createModel({ labels, unary, cliques: { starts, members }, distance, weight, truncation, m })
}

/** Refuses a lattice that cannot be made, before anything is allocated. */
export function checkSyntheticSettings({ size, labels, window, seed }: SyntheticSettings): void {
  for (const [name, value, least] of [
    ['size', size, 2],
    ['labels', labels, 1],
    ['window', window, 2],
    ['seed', seed, 0],
  ] as const)
    if (!Number.isInteger(value) || value < least || value >= 2 ** 32)
      throw new InputError(`${name} is ${value}, but must be a whole number from ${least} to ${2 ** 32 - 1}`)
  if (window > size) throw new InputError(`window is ${window}, but cannot be larger than the lattice's size, ${size}`)
  const entries = Math.max(size * size * labels, ((size - window + 1) * window) ** 2)
  if (entries > MOST_ENTRIES)
    throw new InputError(`this lattice has ${entries} costs or clique members, and the limit is ${MOST_ENTRIES}`)
}
