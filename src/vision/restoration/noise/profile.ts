/** What a picture's noise is like. All is in levels of 255, and in the opponent planes of an observation. */
export interface NoiseProfile {
  /** For each scale, finest first, and each plane: the variances of an 8x8 patch's 64 cosine coefficients. */
  readonly spectra: readonly (readonly Float64Array[])[]
  /** For each plane, how many times those variances the noise has at each brightness. Absent if that is all one. */
  readonly curves?: readonly Float32Array[]
  /** Neighbouring pixels share some of their noise. */
  readonly isCorrelated: boolean
  /** The picture has no flat place to tell noise from texture in, so less than was measured is taken for noise. */
  readonly isDoubtful: boolean
}

export function whiteProfile(deviations: readonly number[], scales = 1): NoiseProfile {
  const spectra = Array.from({ length: scales }, (_, scale) =>
    deviations.map((deviation) => new Float64Array(64).fill(deviation ** 2 / 4 ** scale)),
  )
  return { spectra, isCorrelated: false, isDoubtful: false }
}

export function scaledProfile(profile: NoiseProfile, factor: number): NoiseProfile {
  const scaled = (spectrum: Float64Array): Float64Array => spectrum.map((variance) => factor ** 2 * variance)
  return { ...profile, spectra: profile.spectra.map((planes) => planes.map(scaled)) }
}

/** Of a sample of a plane. */
export function deviationOf(spectrum: Float64Array): number {
  return Math.sqrt(spectrum.reduce((sum, variance) => sum + variance, 0) / 64)
}

/** Of a sample of any channel, at the usual brightness. */
export function levelOf({ spectra }: Pick<NoiseProfile, 'spectra'>): number {
  return Math.hypot(...spectra[0].map(deviationOf)) / Math.sqrt(spectra[0].length)
}
