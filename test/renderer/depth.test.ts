import { PerspectiveCamera, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { frameCloud, UP } from '../../src/renderer/cloud/framing'
import { pickPoint } from '../../src/renderer/cloud/picking'
import { depthRange } from '../../src/renderer/depth/depth-range'
import { formatMeasurement, formatPlace, measure, pixelOf, placeAt } from '../../src/renderer/depth/measuring'
import { seededRandom } from '../../src/solver/random'

const camera = { focalX: 100, focalY: 50, centreX: 1, centreY: 0.5, baseline: 0.5, offset: 0, width: 3, height: 2 }

test('a pixel goes to its place in space and back', () => {
  const depth = { width: 3, height: 2, data: Float32Array.of(NaN, 1, 1, 1, 1, 10), camera, unit: 'm' }
  const place = placeAt(depth, { x: 2, y: 1 })
  expect([place, pixelOf(depth, place)]).toEqual([
    { x: 0.1, y: 0.1, z: 10 },
    { x: 2, y: 1 },
  ])
  expect(placeAt(depth, { x: 0, y: 0 })).toBeUndefined()
  expect(formatPlace({ x: -0.123456, y: 0.0004, z: 12.3456 }, 'm')).toBe('X −0.12  Y 0  Z 12.35 m')
})

test("a length's error is that of half a pixel of disparity, and grows with the square of the depth", () => {
  const ahead = (z) => measure(camera, { x: 0, y: 0, z: 1e-3 }, { x: 0, y: 0, z })
  expect([ahead(5).error, ahead(10).error]).toEqual([expect.closeTo(0.25), expect.closeTo(1)])
  expect(formatMeasurement({ length: 593.87, error: 12.34 }, 'mm')).toBe('594 ± 12 mm')
})

test('a street fills the view, however far its sky is sprayed', () => {
  const random = seededRandom(1)
  const along = (z, y) => [(random() - 0.5) * z, y, z]
  const road = Array.from({ length: 3000 }, () => along(5 + 15 * random(), 1.6))
  const sky = Array.from({ length: 1000 }, () => along(100 + 4000 * random(), -60))
  const positions = Float32Array.from([...sky, ...road].flat())
  const range = depthRange(positions, 3)
  expect(range.far).toSatisfy((far) => far > 20 && far < 100)

  const { eye, target } = frameCloud(positions, range, 1, 1)
  const view = new PerspectiveCamera(90, 1)
  view.up.copy(UP)
  view.position.copy(eye)
  view.lookAt(target)
  view.updateMatrixWorld()
  const across = road.map((point) => new Vector3(...point).project(view).x)
  expect(across.filter((x) => Math.abs(x) < 1).length / road.length).toBeGreaterThan(0.85)
  expect(Math.max(...across) - Math.min(...across)).toBeGreaterThan(1.5)
})

test('the foremost point that is not clipped is picked', () => {
  const positions = Float32Array.of(0, 0, 0.2, 1, 0, 0.6, 0, 1, 0.4, 8, 0, 0.3)
  const pick = (near, x) => pickPoint(positions, { near, far: 1 }, { x, y: 0 }, (point) => point)?.z
  expect([pick(0, 0), pick(0.25, 0), pick(0, 15), pick(0, 40)]).toEqual([
    ...[0.2, 0.4, 0.3].map(Math.fround),
    undefined,
  ])
})
