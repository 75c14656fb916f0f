import { describe, expect, it } from 'vitest'
import { pointCloud } from '../../../src/vision/geometry/point-cloud'
import { depthOf, stereoCamera } from '../../../src/vision/geometry/stereo-camera'
import { floatMap, imageOf } from '../../formats/support'

const rig = { focalX: 100, focalY: 50, centreX: 1.5, centreY: 0.5, baseline: 30, offset: 2 }
const calibration = { rig, unit: 'mm', size: { width: 4, height: 2 } } as const
const image = imageOf(4, 1, [10, 20, 30, 40, 50, 60, 70, 80])

describe('a point cloud', () => {
  it('is metric, and leaves out what is unknown or not nearer than infinity', () => {
    const disparity = floatMap(4, [8, -2, -3, NaN, Infinity, -2, -2, 0])
    const { positions, colours, unit, skipped } = pointCloud(disparity, image, stereoCamera(calibration, image))
    expect([...positions]).toEqual([-4.5, -3, 300, 22.5, 15, 1500])
    expect([[...colours], unit, skipped]).toEqual([[10, 10, 10, 80, 80, 80], 'mm', 6])
  })

  it('keeps its size after a run at half scale', () => {
    const { positions } = pointCloud(floatMap(2, [4, 4]), image, stereoCamera(calibration, image))
    expect([...positions]).toEqual([-3, 0, 300, 3, 0, 300])
  })

  it('leaves out a point too far for 32 bits', () => {
    const camera = stereoCamera({ rig: { ...rig, offset: 0 } }, image)
    expect(pointCloud(floatMap(1, [1e-40]), image, camera)).toMatchObject({ skipped: 1, unit: 'baseline' })
  })

  it.each([[[0, 0]], [[-20, 20]], [[30, 40]]])(
    'without a calibration has every point of %j, in order of depth',
    (values) => {
      const { positions, skipped } = pointCloud(floatMap(2, values), image)
      expect(skipped).toBe(0)
      expect(positions[5]).toBeCloseTo(1)
      expect(positions[2]).toBeGreaterThanOrEqual(positions[5])
      expect(positions[2]).toBeLessThanOrEqual(4.001)
    },
  )
})

describe('a camera', () => {
  it('is resized with the views, but does not fit another shape', () => {
    expect(depthOf(stereoCamera(calibration, { width: 400, height: 200 }), 800)).toBe(300)
    expect(() => stereoCamera(calibration, { width: 400, height: 300 })).toThrow('for 4x2 views, but these are 400x300')
  })
})
