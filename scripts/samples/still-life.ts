import { Color, CylinderGeometry, Vector3 } from 'three'
import { landscape } from './landscape'
import { fractal, ramp, solidNoise } from './noise'
import { cloth, marbled, mottled, pages, planks, porcelain, slipware, wall } from './paints'
import { apple, bouquet, fallenDaisy, grapes, lemon, orange, pear } from './plants'
import { block, place, sheet, turned, type Paint, type Part, type Triple } from './shapes'
import type { Lighting } from './tracer'

// In metres. The table's top is y = 0, and z points at the camera.
const WALL = -0.35
const TABLE_EDGE = 0.27

const GILT = mottled(['#96661e', '#c2923a', '#d8b058'], 70, 0.3)

function book(width: number, thickness: number, depth: number, leather: string[], boards: Paint): Part[] {
  const board = (y: number): Part => ({ geometry: block([width, 0.004, depth], [0, y, 0], 0.001), paint: boards })
  const spine = (x: number, length: number, proud: number): Part['geometry'] =>
    block([length, thickness + proud, 0.03 + proud], [x, thickness / 2, depth / 2 - 0.008], 0.008)
  return [
    board(0.0025),
    board(thickness - 0.0025),
    { geometry: block([width - 0.008, thickness - 0.006, depth - 0.008], [0, thickness / 2, 0]), paint: pages },
    { geometry: spine(0, width + 0.001, 0), paint: mottled(leather, 70, 0.6), gloss: 0.1 },
    ...[-0.38, -0.22, 0.22, 0.38].map((x) => ({ geometry: spine(x * width, 0.004, 0.002), paint: GILT, gloss: 0.4 })),
  ]
}

function painting(width: number, height: number): Part[] {
  const canvas: Part = {
    geometry: sheet((u, v) => [(u - 0.5) * width, v * height, 0], 1, 1),
    paint: (u, v, point) => landscape((4 / 3) * u, 1 - v).multiplyScalar(0.75 + 0.25 * solidNoise(point, 170, 2)),
  }
  const moulding = (out: number, bar: number, depth: number): Part[] =>
    [-1, 1]
      .flatMap((side) => [
        block([width + 2 * out + bar, bar, depth], [0, height / 2 + side * (height / 2 + out), 0], bar / 3),
        block([bar, height + 2 * out + bar, depth], [side * (width / 2 + out), height / 2, 0], bar / 3),
      ])
      .map((geometry) => ({ geometry, paint: GILT, gloss: 0.3 }))
  return [canvas, ...moulding(0, 0.007, 0.016), ...moulding(0.009, 0.018, 0.012), ...moulding(0.019, 0.009, 0.03)]
}

function pencilPot(): Part[] {
  const pot = turned([0, 0, 0.03, 0.001, 0.037, 0.03, 0.034, 0.07, 0.037, 0.09, 0.032, 0.088, 0.03, 0.02])
  const pencils = ['#d8322a', '#f2b51e', '#2f8f4e', '#2a62b8', '#ef7a22', '#efe6d2'].flatMap((colour, i) => {
    const paint = mottled([colour, colour], 1)
    const length = 0.15 + 0.012 * ((i * 2) % 5)
    const section = (top: number, bottom: number, from: number, to: number): Part['geometry'] =>
      new CylinderGeometry(top, bottom, to - from, 6).translate(0, (from + to) / 2, 0)
    const parts = [
      { geometry: section(0.004, 0.004, 0, length), paint, gloss: 0.2 },
      { geometry: section(0.0015, 0.004, length, length + 0.013), paint: pages },
      { geometry: section(0, 0.0015, length + 0.013, length + 0.02), paint },
    ]
    return place(parts, [0, 0.005, 0], [0.29, 1.05 * i + 0.3, 0])
  })
  return [{ geometry: pot, paint: mottled(['#8f3c1c', '#b85a2c', '#cc7c44'], 55, 0.4), gloss: 0.2 }, ...pencils]
}

function fruitBowl(): Part[] {
  const outline = [
    0.05, 0, 0.046, 0.008, 0.036, 0.018, 0.075, 0.036, 0.108, 0.066, 0.12, 0.088, 0.113, 0.086, 0.07, 0.045, 0, 0.034,
  ]
  return [
    { geometry: turned(outline, undefined, 56), paint: slipware, gloss: 0.3 },
    ...place(orange(), [-0.06, 0.098, 0.025], [0.7, -0.5, 0]),
    ...place(apple(), [0.012, 0.096, 0.06], [0.5, 0.4, 0.1]),
    ...place(orange(), [0.068, 0.102, 0], [0.3, 1, 0]),
    ...place(apple(), [-0.025, 0.1, -0.055], [0, 2, 0.3]),
    ...place(lemon(), [0.002, 0.147, 0], [0, 0.3, 1.25]),
  ]
}

/** Lies askew on the table in soft folds, and falls over its edge. */
function drape(u: number, v: number): Triple {
  const [across, along] = [0.46 * (u - 0.5), 0.5 * (v - 0.5)]
  const [x, z] = [0.13 + 0.9 * across - 0.43 * along, 0.16 + 0.43 * across + 0.9 * along]
  const folds = ramp(fractal(17 * x + 7 * z, 4 * z, 1.5, 1), -0.15, 0.6)
  const lift = 0.002 + folds * (0.007 + 0.016 * ramp(z, 0.2, 0.34))
  const bend = Math.min(Math.PI / 2, Math.max(0, (z - TABLE_EDGE + 0.008) / 0.016))
  const hanging = Math.max(0, z - TABLE_EDGE - 0.017)
  return [
    x,
    (0.009 + lift) * Math.cos(bend) - 0.009 - hanging,
    Math.min(z, TABLE_EDGE - 0.008) + (0.009 + lift) * Math.sin(bend),
  ]
}

export function stillLife(): Part[] {
  const vase = [0.04, 0, 0.043, 0.012, 0.066, 0.06, 0.075, 0.11, 0.058, 0.155, 0.031, 0.18, 0.03, 0.198, 0.041, 0.215]
  return [
    { geometry: sheet((u, v) => [2 * u - 1, v - 0.2, WALL], 8, 4), paint: wall },
    {
      geometry: block([1.7, 0.04, TABLE_EDGE - WALL], [0, -0.02, (TABLE_EDGE + WALL) / 2], 0.008),
      paint: planks,
      gloss: 0.1,
    },
    { geometry: block([1.6, 0.2, 0.02], [0, -0.14, TABLE_EDGE - 0.035]), paint: planks },
    { geometry: sheet(drape, 90, 110), paint: cloth },
    ...place([{ geometry: turned(vase), paint: porcelain, gloss: 0.5 }], [-0.095, 0, -0.07]),
    ...place(bouquet(), [-0.095, 0.21, -0.07]),
    ...place(painting(0.27, 0.2), [0.275, 0.165, WALL + 0.04], [0.1, 0, 0]),
    ...place(fruitBowl(), [0.135, 0.004, 0.05]),
    ...place(pencilPot(), [0.365, 0, -0.08]),
    ...place(
      book(0.2, 0.036, 0.14, ['#54141a', '#94302a'], marbled('#27456e', '#e4d2a4', '#a83a2a')),
      [-0.265, 0, 0.06],
      [0, -0.3, 0],
    ),
    ...place(
      book(0.17, 0.03, 0.12, ['#16304e', '#2f5a84'], marbled('#8c2a22', '#e9cf96', '#2c6660', '#d98e32')),
      [-0.265, 0.036, 0.055],
      [0, 0.3, 0],
    ),
    ...place(pear(), [-0.27, 0.065, 0.05], [0, 0, 0.06]),
    ...place(grapes(), [0.03, 0.004, 0.19], [0, -0.3, 0]),
    ...place(lemon(), [0.25, 0.033, 0.185], [0, -0.5, 1.5]),
    ...place(apple(), [-0.04, 0.036, 0.12], [0.25, 1, 0.1]),
    ...place(fallenDaisy(), [-0.255, 0, 0.23]),
  ]
}

/** A window high on the left, whose light pools on the middle of the table. */
export const windowLight: Lighting = {
  direction: new Vector3(-0.72, 0.62, 0.62).normalize(),
  spread: 0.13,
  key: ({ x, y, z }) => {
    const offAxis = Math.hypot(0.65 * (x + 0.05) + 0.76 * z, 0.84 * (y - 0.12) + 0.41 * x - 0.35 * z)
    return new Color(1.5, 1.3, 1.02).multiplyScalar(0.45 + 0.55 * ramp(offAxis, 0.65, 0.15))
  },
  sky: new Color(0.34, 0.37, 0.44),
}
