import { Color, Vector3 } from 'three'
import { TAU, fraction, hash } from './noise'
import type { Part } from './shapes'
import { TriangleTree, type Hit } from './triangle-tree'

export interface Lighting {
  /** Towards the key light. */
  readonly direction: Vector3
  /** Its angular radius, which softens the shadows. */
  readonly spread: number
  /** What it sheds on a point that nothing hides. */
  readonly key: (point: Vector3) => Color
  readonly sky: Color
}

interface Spot {
  point: Vector3
  normal: Vector3
  colour: Color
  gloss: number
}

/** Steps of a low-discrepancy sequence in six dimensions: two each for the pixel, the light and the bounce. */
const STEPS = [0.7548776662, 0.569840291, 0.4142135624, 0.7320508076, 0.6180339887, 0.3027756377]
const SHININESS = 70
/** Lifts a ray off its surface, past the gap between flat triangles and their smooth normals. */
const LIFT = 4e-4

/** Traces a key light with soft shadows, a sky and one diffuse bounce. */
export class Tracer {
  private readonly tree: TriangleTree
  private readonly normals: Float64Array
  private readonly coordinates: Float64Array
  private readonly owners: Part[]

  constructor(
    parts: Part[],
    private readonly lighting: Lighting,
  ) {
    const soups = parts.map(({ geometry }) => (geometry.index ? geometry.toNonIndexed() : geometry))
    const joined = (name: string): Float64Array =>
      Float64Array.from(soups.flatMap((soup) => [...soup.getAttribute(name).array]))
    this.tree = new TriangleTree(joined('position'))
    this.normals = joined('normal')
    this.coordinates = joined('uv')
    this.owners = parts.flatMap((part, i) => Array<Part>(soups[i].getAttribute('position').count / 3).fill(part))
  }

  distance(origin: Vector3, direction: Vector3): number {
    return this.tree.cast(origin, direction)?.distance ?? Infinity
  }

  /** One sample of the light that comes back along a ray, given four numbers in [0, 1). Undefined if it meets nothing. */
  radiance(origin: Vector3, direction: Vector3, [a, b, c, d]: number[]): Color | undefined {
    const spot = this.spot(origin, direction)
    if (!spot) return undefined
    const toLight = onSphere(a, b).multiplyScalar(this.lighting.spread).add(this.lighting.direction).normalize()
    const direct = this.direct(spot, toLight)
    const highlight = spot.gloss * Math.max(0, toLight.clone().sub(direction).normalize().dot(spot.normal)) ** SHININESS
    const bounce = this.spot(spot.point, onSphere(c, d).add(spot.normal).normalize())
    const { sky } = this.lighting
    const indirect = bounce
      ? sky.clone().multiplyScalar(0.5).add(this.direct(bounce, toLight)).multiply(bounce.colour)
      : sky
    return spot.colour.multiply(direct.clone().add(indirect)).add(direct.multiplyScalar(highlight))
  }

  private direct({ point, normal }: Spot, toLight: Vector3): Color {
    const facing = normal.dot(toLight)
    if (facing <= 0 || this.tree.cast(point, toLight, true)) return new Color(0, 0, 0)
    return this.lighting.key(point).multiplyScalar(facing)
  }

  private spot(origin: Vector3, direction: Vector3): Spot | undefined {
    const hit = this.tree.cast(origin, direction)
    if (!hit) return undefined
    const { normals, coordinates } = this
    const normal = new Vector3(
      blend(normals, 3, 0, hit),
      blend(normals, 3, 1, hit),
      blend(normals, 3, 2, hit),
    ).normalize()
    if (normal.dot(direction) > 0) normal.negate()
    const point = origin.clone().addScaledVector(direction, hit.distance)
    const { paint, gloss = 0 } = this.owners[hit.triangle]
    const colour = paint(blend(coordinates, 2, 0, hit), blend(coordinates, 2, 1, hit), point)
    return { point: point.addScaledVector(normal, LIFT), normal, colour, gloss }
  }
}

function blend(values: Float64Array, size: number, component: number, { triangle, second, third }: Hit): number {
  const at = 3 * size * triangle + component
  return (1 - second - third) * values[at] + second * values[at + size] + third * values[at + 2 * size]
}

function onSphere(a: number, b: number): Vector3 {
  const y = 2 * a - 1
  const radius = Math.sqrt(1 - y * y)
  return new Vector3(radius * Math.cos(TAU * b), y, radius * Math.sin(TAU * b))
}

/** Averages samples over each pixel, whose centre is at whole coordinates, and gives 8-bit sRGB. */
export function expose(
  width: number,
  height: number,
  samples: number,
  sample: (x: number, y: number, randoms: number[]) => Color,
): Uint8Array {
  const data = new Uint8Array(3 * width * height)
  for (let pixel = 0; pixel < width * height; pixel++) {
    const sum = new Color(0, 0, 0)
    for (let index = 0; index < samples; index++) {
      const [dx, dy, ...randoms] = STEPS.map((step, dimension) => fraction(hash(pixel, dimension) + index * step))
      sum.add(sample((pixel % width) + dx - 0.5, Math.floor(pixel / width) + dy - 0.5, randoms))
    }
    const [r, g, b] = sum
      .multiplyScalar(1 / samples)
      .toArray()
      .map(rollOff)
    data.set(
      new Color(r, g, b)
        .convertLinearToSRGB()
        .toArray()
        .map((value) => Math.round(255 * value)),
      3 * pixel,
    )
  }
  return data
}

/** Bends highlights towards white as film does, so that none is clipped. */
function rollOff(value: number): number {
  return value < 0.6 ? value : 0.6 + 0.4 * Math.tanh((value - 0.6) / 0.4)
}
