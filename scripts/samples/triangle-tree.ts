import type { Vector3 } from 'three'

const LEAF_TRIANGLES = 4
const NEAREST = 1e-4

export interface Hit {
  triangle: number
  distance: number
  /** The weights of the triangle's second and third corners. */
  second: number
  third: number
}

interface Branch {
  /** The least x, y and z, then the greatest. */
  box: number[]
  axis: number
  triangles: number[]
  halves?: [Branch, Branch]
}

/** A bounding volume hierarchy over triangles of nine coordinates each. */
export class TriangleTree {
  private readonly root: Branch

  constructor(private readonly corners: Float64Array) {
    this.root = this.split(Array.from({ length: corners.length / 9 }, (_, triangle) => triangle))
  }

  /** The nearest hit along a ray, or with `anyWillDo` the first one found. */
  cast(origin: Vector3, direction: Vector3, anyWillDo = false): Hit | undefined {
    const hit = { triangle: -1, distance: Infinity, second: 0, third: 0 }
    const perX = 1 / direction.x
    const perY = 1 / direction.y
    const perZ = 1 / direction.z
    const x = perX < 0 ? 3 : 0
    const y = perY < 0 ? 3 : 0
    const z = perZ < 0 ? 3 : 0
    const pending = [this.root]
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      const { box, halves, axis } = branch
      const enter = Math.max((box[x] - origin.x) * perX, (box[1 + y] - origin.y) * perY, (box[2 + z] - origin.z) * perZ)
      const leave = Math.min(
        (box[3 - x] - origin.x) * perX,
        (box[4 - y] - origin.y) * perY,
        (box[5 - z] - origin.z) * perZ,
      )
      if (enter > leave || leave < 0 || enter > hit.distance) continue
      if (halves) {
        const near = (axis === 0 ? x : axis === 1 ? y : z) ? 1 : 0
        pending.push(halves[1 - near], halves[near])
        continue
      }
      for (const triangle of branch.triangles) this.intersect(triangle, origin, direction, hit)
      if (anyWillDo && hit.triangle >= 0) break
    }
    return hit.triangle < 0 ? undefined : hit
  }

  /** Möller and Trumbore's test. */
  private intersect(triangle: number, origin: Vector3, { x, y, z }: Vector3, hit: Hit): void {
    const c = this.corners
    const at = 9 * triangle
    const ax = c[at + 3] - c[at]
    const ay = c[at + 4] - c[at + 1]
    const az = c[at + 5] - c[at + 2]
    const bx = c[at + 6] - c[at]
    const by = c[at + 7] - c[at + 1]
    const bz = c[at + 8] - c[at + 2]
    const ox = origin.x - c[at]
    const oy = origin.y - c[at + 1]
    const oz = origin.z - c[at + 2]
    const px = y * bz - z * by
    const py = z * bx - x * bz
    const pz = x * by - y * bx
    const scale = 1 / (ax * px + ay * py + az * pz)
    const second = (ox * px + oy * py + oz * pz) * scale
    if (!(second >= 0 && second <= 1)) return
    const qx = oy * az - oz * ay
    const qy = oz * ax - ox * az
    const qz = ox * ay - oy * ax
    const third = (x * qx + y * qy + z * qz) * scale
    const distance = (bx * qx + by * qy + bz * qz) * scale
    if (third < 0 || second + third > 1 || distance < NEAREST || distance >= hit.distance) return
    hit.triangle = triangle
    hit.distance = distance
    hit.second = second
    hit.third = third
  }

  /** Halves the triangles along the axis where that leaves the least surface for rays to meet. */
  private split(triangles: number[]): Branch {
    const box = this.bounds(triangles)
    let best: { cost: number; axis: number; sides: number[][] } | undefined
    for (let axis = 0; axis < 3 && triangles.length > LEAF_TRIANGLES; axis++) {
      const centre = (triangle: number): number => {
        const at = 9 * triangle + axis
        return this.corners[at] + this.corners[at + 3] + this.corners[at + 6]
      }
      const mean = triangles.reduce((sum, triangle) => sum + centre(triangle), 0) / triangles.length
      const sides: number[][] = [[], []]
      for (const triangle of triangles) sides[centre(triangle) > mean ? 1 : 0].push(triangle)
      if (sides.some((side) => side.length === 0)) continue
      const cost = sides.reduce((sum, side) => sum + side.length * surface(this.bounds(side)), 0)
      if (!best || cost < best.cost) best = { cost, axis, sides }
    }
    if (!best) return { box, axis: 0, triangles, halves: undefined }
    return { box, axis: best.axis, triangles: [], halves: [this.split(best.sides[0]), this.split(best.sides[1])] }
  }

  private bounds(triangles: number[]): number[] {
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]
    for (const triangle of triangles)
      for (let i = 0; i < 9; i++) {
        box[i % 3] = Math.min(box[i % 3], this.corners[9 * triangle + i])
        box[3 + (i % 3)] = Math.max(box[3 + (i % 3)], this.corners[9 * triangle + i])
      }
    return box
  }
}

function surface(box: number[]): number {
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]]
  return x * y + y * z + z * x
}
