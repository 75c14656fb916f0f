import { SphereGeometry } from 'three'
import { TAU, randomSequence } from './noise'
import { mottled, streaked } from './paints'
import { place, sheet, tube, turned, type Paint, type Part, type Triple } from './shapes'

const GREEN = mottled(['#2c5a1e', '#5f8f32', '#8fae48'], 60)
const TWIG = mottled(['#3a2412', '#6a4a22'], 90)

const stalk = (base: number): Part => ({
  geometry: tube(
    [
      [0, base, 0],
      [0.001, base + 0.011, 0],
      [0.006, base + 0.021, 0],
    ],
    0.0015,
  ),
  paint: TWIG,
})

export function orange(): Part[] {
  return [
    {
      geometry: new SphereGeometry(0.039, 28, 20).scale(1, 0.94, 1),
      paint: mottled(['#e8640c', '#f58a14', '#fba624'], 45, 0.3),
      gloss: 0.2,
    },
    { geometry: new SphereGeometry(0.004, 8, 6).translate(0, 0.035, 0), paint: GREEN },
  ]
}

export function lemon(): Part[] {
  const geometry = turned([0, -0.042, 0.008, -0.037, 0.024, -0.022, 0.029, 0, 0.023, 0.023, 0.008, 0.038, 0, 0.045])
  return [{ geometry, paint: mottled(['#d9b512', '#f7d526', '#fbe45a'], 50, 0.25), gloss: 0.2 }]
}

export function apple(): Part[] {
  const geometry = turned([0, -0.028, 0.016, -0.033, 0.033, -0.015, 0.038, 0.01, 0.028, 0.03, 0.012, 0.031, 0, 0.023])
  return [
    { geometry, paint: streaked(['#d9a838', '#c2301e', '#8f1018', '#b82a1c', '#cf8a35'], 4, 0.36), gloss: 0.4 },
    stalk(0.023),
  ]
}

export function pear(): Part[] {
  const geometry = turned([0, 0.002, 0.02, 0.002, 0.035, 0.026, 0.029, 0.053, 0.017, 0.074, 0.011, 0.092, 0, 0.097])
  return [
    { geometry, paint: mottled(['#7f9a26', '#b9bd3c', '#d2b440', '#c2702c'], 24, 0.4), gloss: 0.15 },
    stalk(0.095),
  ]
}

/** A bunch that lies on y = 0, with its tip towards +x. */
export function grapes(): Part[] {
  const radius = 0.0115
  const random = randomSequence(4)
  const centres: Triple[] = []
  for (let attempt = 0; attempt < 4000; attempt++) {
    const [along, angle] = [random(), Math.PI * random()]
    const girth = 0.044 * (1 - 0.8 * along) * Math.min(1, 0.4 + 5 * along) * Math.sqrt(random())
    const [x, y, z] = [0.125 * along, radius + 1.2 * girth * Math.sin(angle), girth * Math.cos(angle)]
    if (centres.every(([a, b, c]) => Math.hypot(x - a, y - b, z - c) > 1.65 * radius)) centres.push([x, y, z])
  }
  const paint = mottled(['#2c1440', '#5c2460', '#93406c'], 38)
  return [
    ...centres.map((centre) => ({
      geometry: new SphereGeometry(radius, 14, 10).translate(...centre),
      paint,
      gloss: 0.45,
    })),
    {
      geometry: tube(
        [
          [0.01, 0.03, 0],
          [-0.02, 0.036, 0],
          [-0.036, 0.048, 0.005],
        ],
        0.002,
      ),
      paint: TWIG,
    },
  ]
}

/** A leaf or petal that grows along +y, and curls towards +z. A low `taper` gives it a blunt tip. */
function blade(length: number, width: number, curl: number, taper: number, paint: Paint): Part {
  const point = (u: number, v: number): Triple => {
    const across = (u - 0.5) * width * Math.sin(Math.PI * v ** (1.6 - taper)) ** taper
    return [across, length * v, curl * length * v * v + (1.1 * across * across) / width]
  }
  return { geometry: sheet(point, 4, 9), paint }
}

/** A flower head of radius 1 that faces +z. */
function blossom(
  petals: number,
  width: number,
  colours: string[],
  heart: number,
  heartColours: string[],
  seed: number,
): Part[] {
  const random = randomSequence(seed)
  const paint = streaked(colours, 1.2, 0.3)
  const ring = Array.from({ length: petals }, (_, i) => {
    const petal = blade(0.88 + 0.17 * random(), width, 0.05 + 0.3 * random(), 0.6, paint)
    return place([petal], [0, 0, 0.04 * (i % 2)], [0, 0, (TAU * (i + 0.3 * random())) / petals])
  })
  const geometry = new SphereGeometry(heart, 14, 10).scale(1, 1, 0.5).translate(0, 0, 0.08)
  return [...ring.flat(), { geometry, paint: mottled(heartColours, 210) }]
}

const sunflower = (seed: number): Part[] =>
  blossom(26, 0.26, ['#b8500a', '#e88a0c', '#fbb816', '#ffd23c'], 0.4, ['#1e1008', '#46260e', '#8a5a1a'], seed)
const daisy = (seed: number): Part[] =>
  blossom(17, 0.27, ['#d8d8a8', '#f6f2e6', '#ffffff'], 0.26, ['#c98208', '#fbc81e'], seed)
const poppy = (seed: number): Part[] =>
  blossom(6, 1.05, ['#2a0810', '#b81414', '#e8321c', '#f4602c'], 0.2, ['#14101c', '#4a4a2a'], seed)
const cosmos = (seed: number): Part[] =>
  blossom(8, 0.62, ['#8f1450', '#dd5590', '#f5a2c2'], 0.2, ['#c98208', '#fbc81e'], seed)

/** Flowers whose stems leave a vase's mouth at the origin. */
export function bouquet(): Part[] {
  const heads: [(seed: number) => Part[], number, Triple][] = [
    [sunflower, 0.062, [-0.035, 0.135, 0.03]],
    [sunflower, 0.052, [0.085, 0.085, 0.05]],
    [poppy, 0.038, [-0.115, 0.07, 0.05]],
    [poppy, 0.034, [0.06, 0.185, -0.03]],
    [poppy, 0.031, [0.012, 0.045, 0.085]],
    [daisy, 0.03, [-0.055, 0.035, 0.085]],
    [daisy, 0.03, [0.145, 0.155, 0]],
    [daisy, 0.028, [-0.125, 0.175, -0.02]],
    [daisy, 0.025, [0.028, 0.125, 0.075]],
    [cosmos, 0.031, [-0.18, 0.115, 0]],
    [cosmos, 0.029, [-0.025, 0.205, -0.06]],
    [cosmos, 0.027, [0.155, 0.04, 0.02]],
  ]
  const flowers = heads.flatMap(([kind, radius, [x, y, z]], seed) => [
    ...place(kind(seed), [x, y, z], [-0.15 - 2 * y, 3.2 * x - 0.15, seed], radius),
    {
      geometry: tube(
        [
          [0, -0.05, 0],
          [0.12 * x, 0.005, 0.1 * z],
          [0.55 * x, 0.7 * y, 0.4 * z - 0.01],
          [x, y, z - 0.003],
        ],
        0.0021,
      ),
      paint: GREEN,
    },
  ])
  const random = randomSequence(9)
  const leaves = Array.from({ length: 15 }, (_, i) => {
    const leaf = blade(0.1 + 0.06 * random(), 0.034, 0.25, 1, GREEN)
    return place([leaf], [0, -0.008, -0.005], [-0.45 + 0.5 * random(), 0, 0.21 * (i - 7)])
  })
  return [...flowers, ...leaves.flat()]
}

export function fallenDaisy(): Part[] {
  const geometry = tube(
    [
      [0, 0.016, -0.003],
      [0.04, 0.006, -0.02],
      [0.1, 0.003, -0.018],
      [0.16, 0.003, 0],
    ],
    0.0021,
  )
  return [...place(daisy(30), [0, 0.018, 0], [-0.9, -0.3, 0], 0.028), { geometry, paint: GREEN }]
}
