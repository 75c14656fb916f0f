import { Color } from 'three'
import { TAU, fractal, fraction, gradient, hash, palette, ramp, solidNoise } from './noise'
import type { Paint } from './shapes'

/** Blotches of the colours, under a fine speckle. Frequencies are per metre. */
export function mottled(colours: string[], frequency: number, speckle = 0.35): Paint {
  const stops = palette(...colours)
  return (_u, _v, point) =>
    gradient(stops, 0.5 + solidNoise(point, frequency)).multiplyScalar(1 + speckle * solidNoise(point, 260, 2))
}

const PLASTER = palette('#173f4a', '#265c63', '#3f7a78')
const [STENCIL, COBALT, GLAZE, LINEN, MADDER, INDIGO] = palette(
  '#8fb49a',
  '#173a94',
  '#f1efe4',
  '#efe4cc',
  '#b3302a',
  '#2f527f',
)

/** Plaster, stencilled with worn vines that climb between thin rules. */
export const wall: Paint = (_u, _v, point) => {
  const column = Math.floor(point.x / 0.125)
  const across = fraction(point.x / 0.125) - 0.5
  const up = point.y / 0.125 + column / 2
  const fromStem = across - 0.06 * Math.sin(TAU * up)
  const out = Math.abs(fromStem)
  const fromMidrib = Math.abs(fraction(3 * (up - 0.9 * out) + (fromStem > 0 ? 0.5 : 0)) - 0.5)
  const leaf = out < 0.24 ? ramp(fromMidrib - 0.25 * Math.sin((Math.PI * out) / 0.24), 0.02, -0.02) : 0
  const lines = Math.max(ramp(out, 0.016, 0.006), 0.6 * ramp(Math.abs(Math.abs(across) - 0.46), 0.016, 0.006))
  return gradient(PLASTER, 0.45 + 0.4 * solidNoise(point, 9, 5, 0.85))
    .lerp(STENCIL, Math.max(leaf, lines) * (0.17 + 0.17 * solidNoise(point, 45, 2)))
    .multiplyScalar(1 + 0.3 * solidNoise(point, 170, 2))
}

const WALNUT = palette('#4a2612', '#86502a', '#b87f48')

export const planks: Paint = (_u, _v, { x, y, z }) => {
  const across = (z + y + 0.12 * x) / 0.125
  const plank = Math.floor(across)
  const rings = fraction(7 * fractal(2.2 * x, 1.3 * across, 3.3 * plank, 2) + 4 * across)
  const pores = fractal(55 * x, 42 * across, plank, 3, 0.8)
  const joint = ramp(Math.abs(fraction(across) - 0.5), 0.5, 0.47)
  return gradient(WALNUT, 0.28 + 0.2 * hash(plank) + 0.3 * rings + 0.5 * pores).multiplyScalar(0.25 + 0.75 * joint)
}

export const cloth: Paint = (u, v) => {
  const stripes = (t: number): [number, number] => {
    const fromEdge = Math.min(t, 1 - t)
    const inside = (centre: number, half: number): number => Number(Math.abs(fromEdge - centre) < half)
    return [inside(0.1, 0.026) + inside(0.05, 0.006) + inside(0.15, 0.006), inside(0.27, 0.005) + inside(0.42, 0.005)]
  }
  const colour = LINEN.clone()
  for (const [red, blue] of [stripes(u), stripes(v)]) colour.lerp(MADDER, 0.85 * red).lerp(INDIGO, 0.7 * blue)
  return colour.multiplyScalar(0.85 + 0.2 * (fractal(150 * u, 22 * v, 0, 2) + fractal(25 * u, 110 * v, 5, 2)))
}

/** Cobalt flowers and scrolls between borders. */
export const porcelain: Paint = (u, v, point) => {
  const row = Math.floor((v - 0.2) / 0.25)
  const [a, b] = [fraction(7 * u + row / 2) - 0.5, 0.95 * (fraction((v - 0.2) / 0.25) - 0.5)]
  const [radius, angle] = [Math.hypot(a, b), Math.atan2(a, b)]
  const petals = 0.24 + 0.11 * Math.abs(Math.cos(4 * angle))
  const flower = radius < 0.06 || Math.abs(radius - petals) < 0.025 ? 1 : radius > 0.1 ? ramp(radius, petals, 0.1) : 0
  const scrolls = ramp(Math.abs(solidNoise(point, 85, 1)), 0.13, 0.07)
  const border = Number(Math.abs(fraction(14 * v) - 0.5 - 0.25 * Math.sin(18 * TAU * u)) < 0.27)
  const ruled = Math.abs(Math.abs(v - 0.45) - 0.262) < 0.009
  const ink = ruled ? 1 : row < 0 || row > 1 ? border : radius < petals + 0.05 ? flower ** 0.4 : scrolls
  return GLAZE.clone().lerp(COBALT, Math.min(1, ink * (0.98 + 0.12 * solidNoise(point, 150))))
}

const SLIP = palette('#0f5f66', '#2a9a92', '#f0dcae', '#d9772b', '#f0dcae', '#0f5f66')

export const slipware: Paint = (u, v, point) =>
  gradient(SLIP, fraction(5.5 * v + 0.22 * Math.abs(Math.sin(11 * TAU * u)))).multiplyScalar(
    0.9 + 0.35 * solidNoise(point, 200, 2),
  )

/** Combed paper, as on the boards of old books. */
export function marbled(...colours: string[]): Paint {
  const stops = palette(...colours, colours[0])
  return (_u, _v, point) => gradient(stops, fraction(28 * point.x + 2.2 * solidNoise(point, 28)))
}

const PAPER = new Color('#e6d3a8')

export const pages: Paint = (_u, _v, { x, y, z }) =>
  PAPER.clone().multiplyScalar(0.8 + 0.55 * fractal(30 * x, 520 * y, 30 * z, 2))

/** Streaks that run along v, over colours that change along it. */
export function streaked(colours: string[], streaks: number, strength: number): Paint {
  const stops = palette(...colours)
  return (u, v, point) => {
    const streak = fractal(streaks * Math.cos(TAU * u), streaks * Math.sin(TAU * u), 2.5 * v + 20 * point.x, 3, 0.7)
    return gradient(stops, v + strength * streak).multiplyScalar(1 + 0.35 * solidNoise(point, 240, 2))
  }
}
