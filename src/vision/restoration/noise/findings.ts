import type { Observation } from '../observation'
import type { FoundNoise } from './found-noise'
import type { Noise } from './noise'
import { deviationOf } from './profile'

const rounded = (value: number): number => Number(value.toPrecision(3))

export function findingsOf({ stabiliser }: Observation, noise: Noise, unchanged: boolean): FoundNoise {
  const { level, profile, impulseShare, isGiven = false } = noise
  const [light, ...differences] = profile.spectra[0].map((spectrum) => deviationOf(spectrum) ** 2)
  const colour = differences.reduce((sum, variance) => sum + variance, 0)
  const inUnits = (variance: number): number =>
    rounded(level * Math.sqrt((variance * (1 + differences.length)) / (light + colour)) || 0)
  return {
    kind: noise.isAbsent ? 'none' : noise.kind,
    level,
    brightness: inUnits(light),
    ...(differences.length > 0 && { colour: inUnits(colour / differences.length) }),
    correlated: profile.isCorrelated,
    dependence: stabiliser ? 'photon' : profile.curves ? 'curve' : 'none',
    impulseShare: rounded(impulseShare),
    given: isGiven,
    doubtful: profile.isDoubtful && !isGiven,
    unchanged,
  }
}
