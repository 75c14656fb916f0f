const MOST_SAMPLES = 5003

interface Framing {
  readonly centre: readonly [number, number, number]
  readonly width: number
  readonly height: number
  readonly depth: number
}

/** The box that holds the bulk of the points, so that a few far outliers do not shrink the scene to a speck. */
export function frameCloud(positions: Float32Array): Framing {
  const points = positions.length / 3
  const count = Math.min(points, MOST_SAMPLES)
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const sample = Float32Array.from(
      { length: count },
      (_, i) => positions[3 * Math.floor((i * points) / count) + axis],
    )
    const [low = 0, high = 0] = [0.02, 0.98].map((share) => sample.sort()[Math.floor(share * count)])
    return { middle: (low + high) / 2, extent: high - low }
  })
  return { centre: [x.middle, y.middle, z.middle], width: x.extent, height: y.extent, depth: z.extent }
}
