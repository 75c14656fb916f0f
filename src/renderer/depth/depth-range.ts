const MOST_SAMPLES = 5003
const STRAY_SHARE = 0.005
/** Outdoors, the sky and the horizon lie many times as far as the rest, and would squeeze it to nothing. */
const FARTHEST_IN_MEDIANS = 3

export interface DepthRange {
  readonly near: number
  readonly far: number
}

/** Evenly spread places among `count`. */
export function sampleOf(count: number): number[] {
  const length = Math.min(count, MOST_SAMPLES)
  return Array.from({ length }, (_, i) => Math.floor((i * count) / length))
}

export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? 0
}

/** The depths that hold the bulk of a scene. They are the last of every `stride` values. */
export function depthRange(values: Float32Array, stride = 1): DepthRange {
  const depths = sampleOf(values.length / stride)
    .map((i) => values[stride * (i + 1) - 1])
    .filter(Number.isFinite)
  const [near, median, far] = [STRAY_SHARE, 0.5, 1 - STRAY_SHARE].map((share) => quantile(depths, share))
  return { near, far: Math.min(far, FARTHEST_IN_MEDIANS * median) }
}
