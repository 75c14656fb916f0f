import { Color } from 'three'
import { fractal, gradient, hash, palette, ramp } from './noise'

const SKY = palette('#1f4a8c', '#3f74b4', '#86a5cb', '#e6b9ae', '#ffc98a', '#ffe0a0')
const CLOUD = palette('#8a86b4', '#e9a6a0', '#ffe3c4')
const SUN = new Color(1.7, 1.25, 0.7)
const [MIST, SNOW, WATER] = palette('#f3c0a4', '#ffe6da', '#1c4668')
const SHORE = 0.8
const RIDGES = [
  { top: 0.55, relief: 0.2, frequency: 3.3, trees: 0, tones: palette('#6f76ac', '#cf9fae') },
  { top: 0.65, relief: 0.12, frequency: 2.6, trees: 0, tones: palette('#465a92', '#8d7fa8') },
  { top: 0.725, relief: 0.09, frequency: 2.1, trees: 0.014, tones: palette('#28476e', '#4c6486') },
  { top: 0.785, relief: 0.05, frequency: 1.7, trees: 0.04, tones: palette('#112c3c', '#28504e') },
]

/** Whether a point, `up` above the ground, is in one of a row of firs. */
function inFir(x: number, up: number, size: number): boolean {
  const spacing = 0.22 * size
  const nearest = Math.round(x / spacing)
  for (let tree = nearest - 2; tree <= nearest + 2; tree++) {
    const belowTip = size * (0.35 + 0.65 * hash(tree, 1)) - up
    const boughs = 1 + 0.35 * Math.sin((belowTip / size) * 60)
    if (Math.abs(x - (tree + hash(tree, 2) - 0.5) * spacing) < 0.22 * belowTip * boughs) return true
  }
  return false
}

function sky(x: number, y: number): Color {
  const colour = gradient(SKY, y / 0.62 - 0.12 * x + 0.05)
  const density = (lift: number): number => fractal(2.4 * x + 2 * y, 11 * (y + lift), 4.5, 5)
  const cloud = density(0)
  colour.lerp(gradient(CLOUD, 0.35 + y + 2.2 * (cloud - density(0.012))), 0.85 * ramp(cloud, 0.05, 0.5))
  const fromSun = Math.hypot(x - 0.2, y - 0.5)
  return colour.lerp(SUN, Math.min(1, 0.6 * Math.exp(-11 * fromSun) + ramp(fromSun, 0.03, 0.024)))
}

function aboveWater(x: number, y: number): Color {
  for (let index = RIDGES.length - 1; index >= 0; index--) {
    const { top, relief, frequency, trees, tones } = RIDGES[index]
    const crest = top - relief * (fractal(x * frequency, 3.7 * index, 0.5, 6, 0.47) + 0.55 * (x - 0.5))
    if (y < crest && !(crest - y < trees && inFir(x, crest - y, trees))) continue
    const gullies = fractal(24 * x + 0.9 * fractal(9 * x, 22 * y, index), 13 * y, index + 0.5, 5, 0.7)
    const colour = gradient(tones, 0.35 + (0.9 - 0.15 * index) * gullies)
    if (index === 0) colour.lerp(SNOW, ramp(y - 0.09 * gullies, 0.5, 0.485) * (0.25 + 0.6 * ramp(gullies, -0.1, 0.1)))
    return colour.lerp(MIST, (0.6 - 0.18 * index) * ramp(y, crest - 0.01, top + 0.13))
  }
  return sky(x, y)
}

/** Mountains and a lake at dawn. x runs from 0 to 4/3, and y down from 0 to 1. */
export function landscape(x: number, y: number): Color {
  if (y < SHORE) return aboveWater(x, y)
  const out = y - SHORE
  const ripple = fractal((x - 0.66) / (0.03 + 0.3 * out), 9 / (0.1 + out), 2.5, 2)
  return aboveWater(x + 0.05 * out * ripple, SHORE - out * (1.9 + 0.45 * ripple)).lerp(WATER, 0.22 + 1.2 * out)
}
