import { expect, test } from 'vitest'
import { subtract } from '../../src/renderer/painter/painting'
import { alignCurves } from '../../src/renderer/plots/curves'
import { readView } from '../../src/renderer/state/view-schema'
import { MOST_TRIED_PIXELS, visibleCrop } from '../../src/renderer/trial/crop'
import { fitCamera, panBy, pixelAt, toImage, toPane, zoomAbout } from '../../src/renderer/viewer/camera'
import { readPixel } from '../../src/renderer/viewer/readout'
import { scaleFor } from '../../src/renderer/viewer/scales'

const values = (data, range = [0, 1]) => ({
  kind: 'values',
  unit: 'px',
  width: data.length,
  height: 1,
  data: Float32Array.from(data),
  range,
})
const [image, pane] = [
  { width: 400, height: 100 },
  { width: 840, height: 600 },
]

test('zooming keeps the point under the pointer, also at the limit', () => {
  const camera = fitCamera(image, pane)
  expect(toPane(camera, pane, { x: 0, y: 0 })).toEqual({ x: 20, y: 200 })
  const anchor = toImage(camera, pane, { x: 100, y: 250 })
  for (const factor of [0.5, 4, 1e9])
    expect(toPane(zoomAbout(camera, factor, anchor), pane, anchor)).toEqual({ x: 100, y: 250 })
})

test('the image cannot be panned out of sight, and has no pixel past its edge', () => {
  expect(panBy(fitCamera(image, pane), image, { x: 1e6, y: -1e6 })).toMatchObject({ x: 0, y: 100 })
  expect([-0.1, 399.9, 400].map((x) => pixelAt(image, { x, y: 0 })?.x)).toEqual([undefined, 399, undefined])
})

test('settings are tried on what is in view, or on the middle of too much', () => {
  expect(visibleCrop(fitCamera(image, pane), pane, image)).toEqual({ left: 0, top: 0, ...image })
  expect(visibleCrop({ x: 390, y: 50, zoom: 10 }, pane, image)).toEqual({ left: 348, top: 20, width: 52, height: 60 })
  const photo = { width: 4000, height: 3000 }
  const { left, width, height } = visibleCrop(fitCamera(photo, pane), pane, photo)
  expect([left + width / 2, (width * height) / MOST_TRIED_PIXELS]).toEqual([
    expect.closeTo(2000, -1),
    expect.closeTo(1),
  ])
})

test('a pixel is read from a smaller live picture too, and 0 is a value', () => {
  const read = (x) => readPixel(values([0, Infinity, -2.5]), { width: 6, height: 2 }, { x, y: 1 })
  expect([1, 2, 5].map(read)).toEqual(['0 px', 'unknown', '−2.5 px'])
})

test('compared results share one range, outliers do not set the energy range, and the choice of the user wins', () => {
  expect(scaleFor('result', [values([], [-3.2, 9]), values([], [0, 20.5])]).range).toEqual([-4, 21])
  expect(scaleFor('result', [values([], [0, 0])]).range).toEqual([0, 1])
  expect(scaleFor('energy', [values([...Array(999).fill(7), 1e9])]).range).toEqual([0, 7])
  expect(scaleFor('result', [], { map: 'grey', range: [2, 3] })).toEqual({ map: 'grey', range: [2, 3] })
})

test('a difference of values is signed, and unknown where either is', () => {
  const { data, range } = subtract(values([1, 5, 2]), values([4, 4, Infinity]))
  expect([data[0], data[1], Number.isFinite(data[2]), range]).toEqual([-3, 1, false, [-3, 3]])
})

test('curves are aligned on all their times, and end when their run does', () => {
  const curves = [
    { seconds: [1, 3, 3], values: [9, 8, 7] },
    { seconds: [2, 4], values: [6, 5] },
  ]
  expect(alignCurves(curves)).toEqual([
    [1, 2, 3, 4],
    [9, 9, 7, null],
    [null, 6, 6, 5],
  ])
})

test('a stored view keeps what is sound, whatever else it holds', () => {
  const view = readView({ dock: 'later', panel: 'probe', items: { a: { mode: 7, camera: { zoom: 0 }, run: 'r' } } })
  expect(view).toMatchObject({
    dock: 'runs',
    panel: 'probe',
    items: { a: { mode: 'single', camera: undefined, run: 'r' } },
  })
  expect(readView('nonsense')).toEqual(readView(null))
})
