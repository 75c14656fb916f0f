import { describe, expect, it } from 'vitest'
import { pairByName } from '../../../src/formats/datasets/pairing'

const inFolder = (folder: string, names: string) => names.split(' ').map((name) => `${folder}/${name}`)

/** Each group as "name: role=path ...". */
function summary(paths: string[]) {
  const { groups, rest } = pairByName(paths)
  const roles = (files) => Object.entries(files).map(([role, path]) => `${role}=${path}`)
  return { groups: groups.map(({ name, files }) => `${name}: ${roles(files).sort().join(' ')}`), rest }
}

describe('pairByName', () => {
  it.each([
    ['left.png', 'right.png', 'Stereo pair'],
    ['Desk_LEFT.JPG', 'desk_right.jpg', 'Desk'],
    ['scene-L.png', 'scene-R.png', 'scene'],
    ['L_007.png', 'R_007.png', '007'],
    ['imL.png', 'imR.png', 'Stereo pair'],
    ['cafe/im0.png', 'cafe/im1.png', 'cafe'],
    ['Aloe/view1.png', 'Aloe/view5.png', 'Aloe'],
    ['image_2.png', 'image_3.png', 'Stereo pair'],
    ['image_2/000007_10.png', 'image_3/000007_10.png', '000007_10'],
    ['set/left/1.png', 'set/right/1.png', '1'],
    ['left01.jpg', 'right01.jpg', '01'],
    ['ulm_01_leftImg8bit.png', 'ulm_01_rightImg8bit.png', 'ulm_01_Img8bit'],
    ['left lane/left.png', 'left lane/right.tif', 'left lane'],
    ['Küche 左 left.png', 'Küche 左 right.png', 'Küche 左'],
    ['clean_room_left.png', 'clean_room_right.png', 'clean_room'],
  ])('pairs %s with %s', (left, right, name) => {
    expect(pairByName([right, left])).toEqual({ groups: [{ name, files: { left, right } }], rest: [] })
  })

  it.each([
    ['a.png b.png'],
    ['cleft.png bright.png'],
    ['a_left.png b_right.png'],
    ['image_1.png image_2.png image_3.png'],
    ['left.png'],
  ])('leaves %s unpaired', (names) => {
    expect(summary(names.split(' ')).groups).toEqual([])
    expect(summary(names.split(' ')).rest.sort()).toEqual(names.split(' ').sort())
  })

  it("takes the left view's truth and nothing else from Middlebury 2014", () => {
    const names = 'calib.txt disp0-n.pgm disp0-sd.pfm disp0.pfm disp1.pfm im0.png im1.png im1E.png mask0nocc.png'
    expect(summary(inFolder('P', names))).toEqual({
      groups: ['P: calibration=P/calib.txt left=P/im0.png mask=P/mask0nocc.png right=P/im1.png truth=P/disp0.pfm'],
      rest: [],
    })
    expect(pairByName(inFolder('P', 'im0.png im1.png disp1.pfm')).groups[0].files.truth).toBeUndefined()
  })

  it('takes im2 and im6 from the nine views of Middlebury 2003', () => {
    const views = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => `im${n}.ppm`).join(' ')
    expect(summary(inFolder('cones', `${views} disp2.pgm disp6.pgm`))).toEqual({
      groups: ['cones: left=cones/im2.ppm right=cones/im6.ppm truth=cones/disp2.pgm'],
      rest: [],
    })
  })

  it("matches KITTI's folders scene by scene", () => {
    const scene = (n) => [
      ...['image_2', 'image_3', 'disp_noc_0', 'disp_occ_0', 'disp_occ_1'].map((folder) => `t/${folder}/${n}_10.png`),
      `t/calib_cam_to_cam/${n}.txt`,
    ]
    const expected = (n) =>
      `${n}_10: calibration=t/calib_cam_to_cam/${n}.txt left=t/image_2/${n}_10.png mask=t/disp_noc_0/${n}_10.png right=t/image_3/${n}_10.png truth=t/disp_occ_0/${n}_10.png`
    expect(summary([...scene('000001'), ...scene('000002')]).groups).toEqual(['000001', '000002'].map(expected))
  })

  it("never gives one scene another's truth, but shares a rig's calibration", () => {
    expect(summary('a_left.png a_right.png b_left.png b_right.png b_gt.pfm calib.txt'.split(' ')).groups).toEqual([
      'a: calibration=calib.txt left=a_left.png right=a_right.png',
      'b: calibration=calib.txt left=b_left.png right=b_right.png truth=b_gt.pfm',
    ])
    expect(summary('image_2/01.png image_3/01.png disp_occ_0/02.png'.split(' ')).rest).toEqual(['disp_occ_0/02.png'])
  })

  it("tells a frame's number from a view's", () => {
    expect(summary('left1.png right1.png left2.png right2.png disp2.pfm disp3.pfm'.split(' '))).toEqual({
      groups: ['1: left=left1.png right=right1.png', '2: left=left2.png right=right2.png truth=disp2.pfm'],
      rest: ['disp3.pfm'],
    })
  })

  it('leaves views single when no pairs are wanted', () => {
    const paths = ['im0.png', 'im1.png', 'left.png', 'right.png']
    expect(pairByName(paths, 'denoise')).toEqual({ groups: [], rest: paths })
  })

  it('gives degraded pictures the clean one, and the damaged one the mask', () => {
    expect(summary('clean.png damaged.png mask.png noisy.png'.split(' '))).toEqual({
      groups: ['damaged: image=damaged.png mask=mask.png truth=clean.png', 'noisy: image=noisy.png truth=clean.png'],
      rest: [],
    })
  })

  it.each([
    [['carnival mask.jpg']],
    [['beach.jpg', 'carnival mask.jpg']],
    [['beach.png', 'carnival mask.png']],
    [['beach.jpg', 'grandma-original.jpg']],
    [['grandma.jpg', 'grandma-original.jpg']],
    [['beach.jpg', 'mustang gt.jpg', 'clean kitchen.jpg', 'depth of field.jpg', 'calibration.jpg']],
  ])('gives no role among %j', (names) => {
    const { groups, rest } = pairByName(names.map((name) => `album/${name}`))
    expect([groups, rest.length]).toEqual([[], names.length])
  })

  it('gives a photograph no role beside a pair or a degraded picture', () => {
    expect(summary(['left.png', 'right.png', 'carnival mask.jpg']).rest).toEqual(['carnival mask.jpg'])
    expect(summary(['noisy.png', 'grandma-original.jpg']).rest).toEqual(['grandma-original.jpg'])
    expect(summary(['a.png', 'mask shop left.jpg', 'mask shop right.jpg']).groups).toHaveLength(1)
  })

  it.each([
    ['photo.jpg mask.png', 'photo: image=photo.jpg mask=mask.png'],
    ['a.jpg a_mask.jpg b.jpg', 'a: image=a.jpg mask=a_mask.jpg'],
    ['g-noisy.jpg g-original.jpg', 'g-noisy: image=g-noisy.jpg truth=g-original.jpg'],
    ['noisy/x/1.png clean/x/1.png', '1: image=noisy/x/1.png truth=clean/x/1.png'],
    ['images/1.png masks/1.png', '1: image=images/1.png mask=masks/1.png'],
    ['1_NOISY_SRGB.PNG 1_GT_SRGB.PNG', '1_NOISY_SRGB: image=1_NOISY_SRGB.PNG truth=1_GT_SRGB.PNG'],
    ['left.png right.png teddy_gt.png', 'Stereo pair: left=left.png right=right.png truth=teddy_gt.png'],
  ])('gives %s the roles that they have', (names, group) => expect(summary(names.split(' ')).groups).toEqual([group]))
})
