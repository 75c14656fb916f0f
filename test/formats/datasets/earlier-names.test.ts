import { expect, test } from 'vitest'
import { pairByName } from '../../../src/formats/datasets/pairing'

const filesOf = (paths, task?) => pairByName(paths, task).groups.map(({ files }) => files)

test('a folder or a pair may be called depth', () => {
  const [left, right, truth] = ['depth/left.png', 'depth/right.png', 'depth/truth.pfm']
  expect(filesOf([left, right, truth])).toEqual([{ left, right, truth }])
  expect(filesOf(['depth_left.png', 'depth_right.png'])).toEqual([{ left: 'depth_left.png', right: 'depth_right.png' }])
})

test('depth maps are pictures to restore', () => {
  expect(filesOf(['depth/b.pfm', 'depth/b_mask.png'], 'inpaint')).toEqual([
    { image: 'depth/b.pfm', mask: 'depth/b_mask.png' },
  ])
  expect(pairByName(['rgb/a.png', 'depth/a.png'], 'denoise').rest).toEqual(['depth/a.png', 'rgb/a.png'])
})

test('the one picture to inpaint takes a mask of any name', () => {
  expect(filesOf(['photo.png', 'object_mask.png'], 'inpaint')).toEqual([
    { image: 'photo.png', mask: 'object_mask.png' },
  ])
  expect(filesOf(['photo.png', 'object_mask.png'], 'denoise')).toEqual([])
})

test('only a name that two items have gets its folder', () => {
  const paths = ['a/left/1', 'a/right/1', 'b/left/1', 'b/right/1', 'b/left/2', 'b/right/2'].map((path) => `${path}.png`)
  expect(pairByName(paths).groups.map(({ name }) => name)).toEqual(['a 1', 'b 1', '2'])
})
