// The layouts of public data sets, as their archives unpack.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { pairByName } from '../../../src/formats/datasets/pairing'

/** As a shell expands `a/{b,c}`. */
function expand(...patterns: string[]): string[] {
  return patterns.flatMap((pattern) => {
    const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/.exec(pattern) ?? []
    return choices === undefined ? [pattern] : expand(...choices.split(',').map((one) => before + one + after))
  })
}

/** Expects these left views and no others, each with just the files that `filesOf` gives. */
function expectPairs(paths: string[], lefts: string[], filesOf: (left: string) => object) {
  const { groups } = pairByName(paths)
  const found = Object.fromEntries(groups.map(({ files }) => [files.left ?? files.image, files]))
  expect(found).toEqual(Object.fromEntries(lefts.map((left) => [left, { left, ...filesOf(left) }])))
  expect(new Set(groups.map(({ name }) => name)).size).toBe(groups.length)
}

const toRight = (left: string) => left.replace('/left/', '/right/')

describe('SceneFlow', () => {
  it.each([
    ['FlyingThings3D', '{TRAIN,TEST}/{A,B}/{0000,0001}'],
    ['Monkaa', '{a_rain_of_stones_x2,eating_camera2_x2,eating_x2,top_view_x2}'],
    ['Driving', '{15mm,35mm}_focallength/scene_{backwards,forwards}/{fast,slow}'],
    ['scenes named for a side', '{left,right}_turn'],
  ])('%s, with every other layer beside it', (_, scenes) => {
    const paths = expand(
      `SceneFlow/frames_{clean,final}pass/${scenes}/{left,right}/{0006,0007}.png`,
      `SceneFlow/{disparity,object_index,material_index}/${scenes}/{left,right}/{0006,0007}.pfm`,
      `SceneFlow/disparity_change/${scenes}/into_{future,past}/{left,right}/{0006,0007}.pfm`,
      `SceneFlow/motion_boundaries/${scenes}/into_{future,past}/{left,right}/{0006,0007}.pgm`,
      `SceneFlow/optical_flow/${scenes}/into_future/{left/OpticalFlowIntoFuture_0006_L,right/OpticalFlowIntoFuture_0006_R}.pfm`,
      `SceneFlow/camera_data/${scenes}/camera_data.txt`,
    )
    expectPairs(paths, expand(`SceneFlow/frames_{clean,final}pass/${scenes}/left/{0006,0007}.png`), (left) => ({
      right: toRight(left),
      truth: left.replace(/frames_\w+/, 'disparity').replace('.png', '.pfm'),
    }))
    expect(pairByName(paths).rest.filter((path) => !path.endsWith('.txt'))).toEqual([])
  })

  it('with each archive in a folder of its own', () => {
    const paths = expand(
      'all/{driving,monkaa}__frames_finalpass_webp/frames_finalpass_webp/x/{left,right}/0001.webp',
      'all/{driving,monkaa}__disparity/disparity/x/{left,right}/0001.pfm',
    )
    expectPairs(
      paths,
      paths.filter((path) => path.endsWith('left/0001.webp')),
      (left) => ({
        right: toRight(left),
        truth: left.replaceAll('frames_finalpass_webp', 'disparity').replace('.webp', '.pfm'),
      }),
    )
  })

  it('its sampler and its subset', () => {
    const paths = expand(
      'Sampler/Driving/{RGB_cleanpass/left/0400.png,RGB_cleanpass/right/0400.png,disparity/0400.pfm,optical_flow/forward/0400.pfm}',
      'subset/train/{image_clean,disparity_occlusions}/{left,right}/0000000.png',
      'subset/train/disparity/{left,right}/0000000.pfm',
    )
    expectPairs(paths, [paths[0], paths[4]], (left) => ({
      right: toRight(left),
      truth: left === paths[0] ? paths[2] : 'subset/train/disparity/left/0000000.pfm',
    }))
  })

  it('never solves truths whose frames are missing', () => {
    const truths = expand('disparity/A/{0000,0001}/{left,right}/0006.pfm')
    expect(pairByName(truths).groups).toEqual([])
    const frames = expand('frames_cleanpass/A/0001/{left,right}/0006.png')
    expectPairs([...truths, ...frames], [frames[0]], () => ({ right: frames[1], truth: truths[2] }))
  })
})

it('Sintel', () => {
  const frames = '{alley_1,alley_2,ambush_2}/frame_{0001,0002}'
  const paths = expand(
    `training/{clean_left,clean_right,final_left,final_right,disparities,disparities_viz,occlusions,outofframe}/${frames}.png`,
    `training/camdata_left/${frames}.cam`,
  )
  expectPairs(paths, expand(`training/{clean,final}_left/${frames}.png`), (left) => ({
    right: left.replace('_left', '_right'),
    truth: left.replace(/\w+_left/, 'disparities'),
  }))
})

describe('ETH3D and Middlebury', () => {
  const scenes = '{delivery_area_1l,delivery_area_1s,electro_2l}'
  it.each([
    ['e/two_view_training', 'e/two_view_training_gt'],
    ['e/two_view_training', 'e/two_view_training'],
    ['m/MiddEval3-data-Q/MiddEval3/trainingQ', 'm/MiddEval3-GT0-Q/MiddEval3/trainingQ'],
  ])('%s, with its truth in %s', (views, truths) => {
    const paths = expand(
      `${views}/${scenes}/{im0.png,im1.png,calib.txt,cameras.txt,images.txt}`,
      `${truths}/${scenes}/{disp0GT.pfm,mask0nocc.png}`,
    )
    expectPairs(paths, expand(`${views}/${scenes}/im0.png`), (left) => ({
      right: left.replace('im0', 'im1'),
      calibration: left.replace('im0.png', 'calib.txt'),
      truth: left.replace(views, truths).replace('im0.png', 'disp0GT.pfm'),
      mask: left.replace(views, truths).replace('im0', 'mask0nocc'),
    }))
  })

  it("takes no method's result, other size or other scene for a truth", () => {
    const paths = expand(
      'M/testQ/Hoops/{im0.png,im1.png,disp0SGM.pfm,disp0y.pfm}',
      'M/trainingQ/Piano/{im0,im1}.png',
      'M/{trainingH/Piano,trainingQ/PianoL}/disp0GT.pfm',
    )
    expectPairs(paths, [paths[0], paths[4]], (left) => ({ right: left.replace('im0', 'im1') }))
  })

  it('gives every exposure of a scene of 2005 its truth', () => {
    const paths = expand('Art/{disp1,disp5}.png', 'Art/Illum{1,2}/Exp{0,1}/view{0,1,2,3,4,5,6}.png')
    expectPairs(paths, expand('Art/Illum{1,2}/Exp{0,1}/view1.png'), (left) => ({
      right: left.replace('view1', 'view5'),
      truth: 'Art/disp1.png',
    }))
  })
})

describe('KITTI', () => {
  it('2015, with its calibration unpacked apart', () => {
    const paths = expand(
      'k/data_scene_flow/{training,testing}/image_{2,3}/00000{0,1}_{10,11}.png',
      'k/data_scene_flow/training/{disp_occ_0,disp_occ_1,disp_noc_0,disp_noc_1,flow_occ,flow_noc,obj_map}/00000{0,1}_10.png',
      'k/data_scene_flow_calib/{training,testing}/calib_{cam_to_cam,imu_to_velo,velo_to_cam}/00000{0,1}.txt',
    )
    expectPairs(
      paths,
      paths.filter((path) => path.includes('image_2')),
      (left) => ({
        right: left.replace('image_2', 'image_3'),
        calibration: left.replace('flow', 'flow_calib').replace(/image_2(.*)_1.\.png/, 'calib_cam_to_cam$1.txt'),
        ...(/training.*_10/.test(left) && {
          truth: left.replace('image_2', 'disp_occ_0'),
          mask: left.replace('image_2', 'disp_noc_0'),
        }),
      }),
    )
  })

  it('2012', () => {
    const paths = expand(
      't/{colored_0,colored_1,disp_occ,disp_noc,disp_refl_occ,disp_refl_noc}/07_10.png',
      't/calib/07.txt',
    )
    expectPairs(paths, [paths[0]], () => ({ right: paths[1], truth: paths[2], mask: paths[3], calibration: paths[6] }))
  })

  it('raw, with a calibration for each day', () => {
    const paths = expand(
      '2011_09_{26,28}/calib_{cam_to_cam,imu_to_velo,velo_to_cam}.txt',
      '2011_09_{26,28}/drive_000{1,2}_sync/image_0{2,3}/{timestamps.txt,data/0000000000.png}',
    )
    expectPairs(
      paths,
      paths.filter((path) => path.includes('image_02/data')),
      (left) => ({
        right: left.replace('image_02', 'image_03'),
        calibration: `${left.slice(0, 10)}/calib_cam_to_cam.txt`,
      }),
    )
  })
})

describe('rigs', () => {
  const toCam1 = (left: string) => left.replace('/cam0/', '/cam1/')

  it("EuRoC has its camera's sensor.yaml, and no other sensor's", () => {
    const paths = expand(
      '{MH_01,V1_02}/mav0/cam{0,1}/{sensor.yaml,data.csv,data/140371.png,data/140372.png}',
      '{MH_01,V1_02}/mav0/{imu0,leica0,state_groundtruth_estimate0}/{sensor.yaml,data.csv}',
      '{MH_01,V1_02}/mav0/{body.yaml,pointcloud0/data.ply,cam0/data/140373.png}',
    )
    expectPairs(paths, expand('{MH_01,V1_02}/mav0/cam0/data/14037{1,2}.png'), (left) => ({
      right: toCam1(left),
      calibration: left.replace(/data.*/, 'sensor.yaml'),
    }))
  })

  it.each(['mav0/cam{0,1}/data', 'dso/cam{0,1}/images'])('TUM-VI, by way of %s', (views) => {
    const sets = '{dataset-room1_512_16,dataset-calib-cam1_512_16}'
    const paths = expand(
      `${sets}/${views}/{1520,1521}.png`,
      `${sets}/dso/{camchain.yaml,imu_config.yaml,gt_imu.csv}`,
      `${sets}/dso/cam{0,1}/{vignette.png,camera.txt,pcalib.txt}`,
    )
    expectPairs(
      paths,
      paths.filter((path) => /cam0.*\d\.png/.test(path)),
      (left) => ({
        right: toCam1(left),
        calibration: `${left.split('/')[0]}/dso/camchain.yaml`,
      }),
    )
  })

  it.each([
    ['{left,right}.yaml', 'left.yaml'],
    ['{SN10027.conf,notes.yaml}', 'SN10027.conf'],
    ['stereo_calibration.npz', 'stereo_calibration.npz'],
    ['{camchain-imucam-2020-01.yaml,imu.yaml,target.yaml}', 'camchain-imucam-2020-01.yaml'],
    ['calib/{intrinsics,extrinsics}.yml', 'calib/intrinsics.yml'],
  ])('share %s', (names, calibration) => {
    const paths = expand('rig/{left,right}/{1,2}.png', `rig/${names}`)
    expectPairs(paths, paths.slice(0, 2), (left) => ({ right: toRight(left), calibration: `rig/${calibration}` }))
  })

  it("keep to the nearest calibration, and leave another pair's alone", () => {
    const paths = expand(
      'r/{a,b}/{left,right}.png',
      'r/{calib.txt,b/calib.txt}',
      's/{,other/}{left,right}.png',
      's/calib.txt',
    )
    const calibrations = { 'r/a/': 'r/calib.txt', 'r/b/': 'r/b/calib.txt', 's/': 's/calib.txt' }
    expectPairs(
      paths,
      paths.filter((path) => path.includes('left')),
      (left) => ({
        right: left.replace('left', 'right'),
        calibration: calibrations[left.replace('left.png', '')],
      }),
    )
  })
})

it.each([
  [
    'TartanAir',
    'P0/image_left/0_left.png',
    'P0/{depth_left/0_left_depth,depth_right/0_right_depth,seg_left/0_left_seg,seg_right/0_right_seg,flow/0_1_mask}.npy',
  ],
  ['Falling Things', 'k/000.left.jpg', 'k/000.{left,right}.{depth,seg}.png'],
  ['DrivingStereo', 'train-left-image/07/a.jpg', 'train-depth-map/07/a.png'],
])('the depths of %s are neither views nor truths', (_, left, others) => {
  const right = left.replaceAll('left', 'right')
  expectPairs(expand(left, right, others), [left], () => ({ right }))
})

it.each(['disparity', 'depth', 'mask shop', 'clean', 'calibration', 'gt', 'flow'])(
  'a project may be called %s',
  (name) => {
    for (const scenes of ['', '{a,b}/']) {
      const paths = expand(`${name}/${scenes}{left,right}.png`)
      expectPairs(
        paths,
        paths.filter((path) => path.includes('left')),
        (left) => ({ right: left.replace('left', 'right') }),
      )
    }
  },
)

it('pairs scenes that are named for a side within themselves', () => {
  const paths = expand('{left,right}_turn/im{0,1}.png')
  expectPairs(paths, [paths[0], paths[2]], (left) => ({ right: left.replace('im0', 'im1') }))
})

it('gives any paths the same groups in any order, and no picture two places', () => {
  const words = 'left right l r im0 im1 cam0 cam1 disparity gt mask clean noisy depth data calib a b 1 2'.split(' ')
  const step = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 2 }).map((parts) => parts.join('_'))
  const path = fc
    .tuple(fc.array(step, { minLength: 1, maxLength: 3 }), fc.constantFrom('png', 'png', 'pfm', 'yaml'))
    .map(([steps, extension]) => `${steps.join('/')}.${extension}`)
  const withPartners = fc
    .array(path, { maxLength: 12 })
    .map((paths) => [...new Set(paths.flatMap((one) => [one, one.replace('left', 'right'), one.replace('0', '1')]))])
  const property = fc.property(withPartners, (paths) => {
    const { groups, rest } = pairByName(paths)
    expect(pairByName(paths.toReversed())).toEqual({ groups, rest })
    const pictures = groups.flatMap(({ files }) => [files.left, files.right, files.image].filter(Boolean))
    const companions = groups.flatMap(({ files }) => [files.truth, files.mask, files.calibration].filter(Boolean))
    const places = [...pictures, ...new Set(companions), ...rest]
    expect(new Set(places).size).toBe(places.length)
  })
  fc.assert(property, { seed: 7, numRuns: 150 })
})

it('depth maps beside pictures that are no pairs are not passed over', () => {
  const paths = ['rgb/a.png', 'rgb/b.png', 'depth/a.png', 'depth/b.png']
  expect(pairByName(paths)).toEqual({ groups: [], rest: paths })
})
