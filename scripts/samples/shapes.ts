import { CatmullRomCurve3, Euler, Matrix4, SplineCurve, TubeGeometry, Vector2, Vector3 } from 'three'
import type { BufferGeometry, Color } from 'three'
import { ParametricGeometry } from 'three/addons/geometries/ParametricGeometry.js'
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js'
import { TAU } from './noise'

export type Triple = [number, number, number]

/** Gives a new colour for a place on a surface, from its own coordinates in [0, 1] and its position in the scene. */
export type Paint = (u: number, v: number, point: Vector3) => Color

export interface Part {
  readonly geometry: BufferGeometry
  readonly paint: Paint
  /** The strength of the highlight. */
  readonly gloss?: number
}

export function sheet(point: (u: number, v: number) => Triple, columns: number, rows: number): BufferGeometry {
  // Stops just short of both ends, where a pole would have no normal.
  return new ParametricGeometry((u, v, target) => target.set(...point(u, 0.001 + 0.998 * v)), columns, rows)
}

/** Turns a smooth outline, listed as radius, height, radius, height..., about the y axis. u = 0.5 faces +z. */
export function turned(
  outline: number[],
  swell: (u: number, v: number) => number = () => 1,
  columns = 40,
): BufferGeometry {
  const knots = Array.from({ length: outline.length / 2 }, (_, i) => new Vector2(outline[2 * i], outline[2 * i + 1]))
  const curve = new SplineCurve(knots)
  const point = (u: number, v: number): Triple => {
    const { x, y } = curve.getPointAt(v)
    return [-x * swell(u, v) * Math.sin(TAU * u), y, -x * swell(u, v) * Math.cos(TAU * u)]
  }
  return sheet(point, columns, 40)
}

export function tube(path: Triple[], radius: number): BufferGeometry {
  const curve = new CatmullRomCurve3(path.map((point) => new Vector3(...point)))
  return new TubeGeometry(curve, 8 * (path.length - 1), radius, 6)
}

export function block(size: Triple, centre: Triple, rounding = 0.002): BufferGeometry {
  return new RoundedBoxGeometry(...size, 2, rounding).translate(...centre)
}

/** Scales the parts, turns them about z, x and y in that order, and moves them. */
export function place(parts: Part[], position: Triple, turn: Triple = [0, 0, 0], scale = 1): Part[] {
  const matrix = new Matrix4()
    .makeRotationFromEuler(new Euler(...turn, 'YXZ'))
    .scale(new Vector3().setScalar(scale))
    .setPosition(...position)
  for (const { geometry } of parts) geometry.applyMatrix4(matrix)
  return parts
}
