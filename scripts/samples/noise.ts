import { Color, type Vector3 } from 'three'
import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js'

const perlin = new ImprovedNoise()

export const TAU = 2 * Math.PI

/** A fixed number in [0, 1) for each pair of whole numbers. */
export function hash(a: number, b = 0): number {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77)
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d)
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39)
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32
}

export function randomSequence(seed: number): () => number {
  let drawn = 0
  return () => hash(seed, drawn++)
}

/** Smooth noise with ever finer detail, mostly within ±0.6. */
export function fractal(x: number, y: number, z: number, octaves = 3, persistence = 0.55): number {
  let sum = 0
  for (let octave = 0, scale = 1, weight = 1; octave < octaves; octave++, scale *= 2.03, weight *= persistence)
    sum += weight * perlin.noise(x * scale + 17.3, y * scale + 5.7, z * scale + 11.1)
  return sum
}

export function solidNoise(point: Vector3, frequency: number, octaves = 3, persistence = 0.55): number {
  return fractal(point.x * frequency, point.y * frequency, point.z * frequency, octaves, persistence)
}

/** Rises smoothly from 0 at `from` to 1 at `to`, which may be in either order. */
export function ramp(value: number, from: number, to: number): number {
  const t = Math.min(1, Math.max(0, (value - from) / (to - from)))
  return t * t * (3 - 2 * t)
}

export const fraction = (value: number): number => value - Math.floor(value)

export const palette = (...colours: string[]): Color[] => colours.map((colour) => new Color(colour))

/** A new colour, `position` of the way along evenly spaced stops. */
export function gradient(stops: readonly Color[], position: number): Color {
  const at = Math.min(0.9999, Math.max(0, position)) * (stops.length - 1)
  return stops[Math.floor(at)].clone().lerp(stops[Math.floor(at) + 1], fraction(at))
}
