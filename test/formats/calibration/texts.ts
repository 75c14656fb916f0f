const matrix = (key: string, columns: number, data: number[]) =>
  `${key}: !!opencv-matrix\n   rows: ${data.length / columns}\n   cols: ${columns}\n   dt: d\n   data: [ ${data.join(', ')} ]\n`

export const MIDDLEBURY = `cam0=[500 0 320; 0 500 240; 0 0 1]
cam1=[500 0 330; 0 500 240; 0 0 1]
doffs=10
baseline=120
width=640
height=480
ndisp=64
`

export const KITTI = `P0: 700 0 600 0 0 700 180 0 0 0 1 0
P1: 700 0 600 -420 0 700 180 0 0 0 1 0
P2: 700 0 600 35 0 700 180 0.2 0 0 1 0.003
P3: 700 0 600 -315 0 700 180 2.2 0 0 1 0.003
`

export const INTRINSICS = [
  '%YAML:1.0\n---\n',
  matrix('M1', 3, [500, 0, 320, 0, 510, 240, 0, 0, 1]),
  matrix('D1', 5, [-0.3, 0.1, 0, 0, 1e-7]),
  matrix('M2', 3, [502, 0, 325, 0, 512, 236, 0, 0, 1]),
  matrix('D2', 5, [-0.2, 0.1, 0, 0, 0]),
].join('')

export const EXTRINSICS = `%YAML:1.0\n---\n${matrix('R', 3, [1, 0, 0, 0, 1, 0, 0, 0, 1])}${matrix('T', 1, [-60, 1, 2])}`

export const REPROJECTION = `%YAML:1.0\n${matrix('Q', 4, [1, 0, 0, -320, 0, 1, 0, -240, 0, 0, 0, 500, 0, 0, 0.125, 1.25])}`
