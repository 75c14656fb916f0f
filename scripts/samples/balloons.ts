import { Color, Vector3 } from 'three'
import type { Image } from '../../src/vision/types'
import { landscape } from './landscape'
import { fraction, palette, ramp } from './noise'
import { block, place, tube, turned, type Part } from './shapes'
import { Tracer, expose } from './tracer'

const [WIDTH, HEIGHT] = [480, 360]
const GORES = 20
const ENVELOPE = [0.17, -1.35, 0.42, -1, 0.82, -0.45, 1, 0.1, 0.87, 0.62, 0.5, 0.95, 0, 1.05]
const [WICKER, ROPE] = palette('#9a6430', '#2c2018')

function balloon(colours: Color[], panel: (gore: number, v: number) => number): Part[] {
  const bulge = (u: number): number => Math.abs(Math.sin(Math.PI * GORES * u))
  const envelope: Part = {
    geometry: turned(ENVELOPE, (u) => 0.955 + 0.045 * bulge(u), 6 * GORES),
    paint: (u, v) =>
      colours[Math.floor(panel(GORES * u, v)) % colours.length]
        .clone()
        .multiplyScalar((0.6 + 0.4 * ramp(bulge(u), 0, 0.3)) * (0.88 + 0.12 * ramp(fraction(22 * v), 0, 0.2))),
    gloss: 0.08,
  }
  const ropes = [-1, 1].flatMap((x) =>
    [-1, 1].map((z) => ({
      geometry: tube(
        [
          [0.125 * x, -1.34, 0.125 * z],
          [0.08 * x, -1.56, 0.08 * z],
        ],
        0.007,
      ),
      paint: () => ROPE.clone(),
    })),
  )
  return [envelope, ...ropes, { geometry: block([0.2, 0.16, 0.2], [0, -1.62, 0], 0.025), paint: () => WICKER.clone() }]
}

/** Hot-air balloons over the landscape: smooth sky, sharp edges, thin lines and fine texture. */
export function renderBalloons(samples: number): Image {
  const rainbow = palette('#d8262c', '#f4741f', '#fdc02a', '#fdf0d2', '#18a0a0', '#1c4f9c')
  const zigzag = (gore: number, v: number): number => 11 * v + 0.7 * Math.abs((gore % 2) - 1)
  const parts = [
    ...place(balloon(rainbow, zigzag), [1.5, 1.15, -10], [0, 0.2, -0.03], 1.25),
    ...place(
      balloon(palette('#d92b3a', '#fff1dc'), (gore) => gore),
      [-2.9, 2.7, -17],
      [0, 0, 0.02],
    ),
    ...place(
      balloon(palette('#ffc526', '#ffc526', '#14797f'), (gore, v) => Math.floor(gore) + 12 * v),
      [-1.6, -0.7, -27],
    ),
    ...place(
      balloon(palette('#7b3fa0', '#f58f3b'), (_, v) => 7 * v),
      [-14.5, 5.5, -44],
    ),
    ...place(
      balloon(palette('#e8532c', '#ffe9b8'), (gore) => gore / 2),
      [19.5, -0.5, -52],
    ),
  ]
  const tracer = new Tracer(parts, {
    direction: new Vector3(-1, 0.15, 0.55).normalize(),
    spread: 0.1,
    key: () => new Color(1.25, 1, 0.72),
    sky: new Color(0.3, 0.31, 0.44),
  })
  const eye = new Vector3()
  const data = expose(WIDTH, HEIGHT, samples, (x, y, randoms) => {
    const direction = new Vector3(x - WIDTH / 2, HEIGHT / 2 - y, -1.5 * HEIGHT).normalize()
    return tracer.radiance(eye, direction, randoms) ?? landscape(x / HEIGHT, y / HEIGHT)
  })
  return { width: WIDTH, height: HEIGHT, channels: 3, data }
}
