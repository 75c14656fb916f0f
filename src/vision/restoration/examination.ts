import type { Arena, Engine } from '../../engine/engine'
import type { AnyImage } from '../image/samples'
import { fillHoles } from './holes/smooth-fill'
import { areFew, findNoise, noNoise, type GivenNoise, type Noise } from './noise/noise'
import { halved, observe, type Observation } from './observation'
import type { Gaps } from './recipes'
import type { RestorationInputs } from './types'

/** What is learnt from the whole picture before any tile is restored. No strength or smoothness changes it. */
export interface Examination {
  /** The picture with its gaps filled smoothly, and then its halves: one for each scale of the noise's profile. */
  readonly pyramid: readonly Observation[]
  readonly noise: Noise
  readonly gaps: Gaps
}

/** Without `given`, no noise is looked for. */
export function examine(
  engine: Engine,
  arena: Arena,
  { image, mask }: RestorationInputs<AnyImage>,
  given?: GivenNoise,
): Examination {
  const original = observe(engine, arena, image, mask)
  const { observation, noise } = given
    ? findNoise(engine, original, given, mask)
    : { observation: original, noise: noNoise(original) }
  if (mask || noise.kind !== 'gaussian') fillHoles(engine, observation)
  const pyramid = [observation]
  while (pyramid.length < noise.profile.spectra.length) pyramid.push(halved(engine, arena, pyramid[pyramid.length - 1]))
  const hasSpecks = noise.kind === 'impulse' || !areFew(noise.impulseShare)
  return { pyramid, noise, gaps: hasSpecks ? 'specks' : mask ? 'holes' : 'none' }
}
