// What a run found, as run.json keeps it and as users are told it. The window imports this too.
import type { Suggestion } from '../../types'

export interface FoundNoise {
  readonly kind: 'none' | 'gaussian' | 'impulse' | 'mixed'
  /** The deviation of a sample's Gaussian part, in the image's own units. */
  readonly level: number
  /** The same in brightness, and in each of the two colour differences. A grey picture has no `colour`. */
  readonly brightness: number
  readonly colour?: number
  /** Neighbouring pixels share some of their noise, as after demosaicing or JPEG. */
  readonly correlated: boolean
  /** How it depends on brightness: not at all, as photon noise does, or by a curve that was measured. */
  readonly dependence: 'none' | 'photon' | 'curve'
  /** The share of the samples that were taken for impulses. */
  readonly impulseShare: number
  /** The level was given, not measured. */
  readonly given: boolean
  /** The picture has no flat place to tell noise from texture in, so the level errs on the low side. */
  readonly doubtful: boolean
  /** The result is the input, sample for sample. */
  readonly unchanged: boolean
}

const DEPENDENCES = {
  none: [],
  photon: ['rising with brightness as photon noise does'],
  curve: ['varying with brightness'],
}

const figure = (value: number): string => String(Number(value.toPrecision(3)))

function describeGrain({ level, brightness, colour, correlated, dependence, given }: FoundNoise): string {
  const parts = colour === undefined ? '' : ` (${figure(brightness)} in brightness, ${figure(colour)} in colour)`
  const noise = `${correlated ? 'correlated' : 'white'} noise of deviation ${figure(level)}${given ? ', as given' : ''}`
  return [noise + parts, ...DEPENDENCES[dependence]].join(', ')
}

/** One or two sentences. */
export function describeNoise(found: FoundNoise): string {
  const impulses = `impulses on ${Number((100 * found.impulseShare).toPrecision(2))}% of the samples`
  const parts = [...(found.level > 0 ? [describeGrain(found)] : []), ...(found.impulseShare > 0 ? [impulses] : [])]
  const nothing =
    found.kind === 'impulse'
      ? 'Found no impulses.'
      : found.kind === 'none'
        ? 'Found no noise.'
        : 'The noise was given as 0.'
  return (
    (parts.length ? `Found ${parts.join(', and ')}.` : nothing) + (found.unchanged ? ' The picture is unchanged.' : '')
  )
}

/** Where a run at this `strength` probably did less than the user hoped. */
export function adviseOnNoise(found: FoundNoise, strength: number): Suggestion | undefined {
  const settings = { strength: 2 }
  if (strength > 1 || strength === 0) return undefined
  if (found.kind === 'none' && found.unchanged)
    return { warning: 'No noise was found, so the picture is unchanged.', label: 'Smooth it all the same', settings }
  if (!found.doubtful) return undefined
  const warning = 'The picture has no flat area to tell noise from texture in, so little was removed.'
  return { warning, label: 'Remove more', settings }
}
