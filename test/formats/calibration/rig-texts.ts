// One rig in every format. The right camera stands 80 mm to the right, and is turned by `YAW` about the vertical.
import { zipSync } from 'fflate'
import { encodeNpy } from '../../../src/formats/codecs/npy'

export const SIZE = { width: 160, height: 120 }
export const YAW = 0.02
const [cos, sin] = [Math.cos(YAW), Math.sin(YAW)]
export const MATRICES = {
  M1: [150, 0, 80, 0, 150, 60, 0, 0, 1],
  D1: [-0.2, 0, 0, 0, 0],
  M2: [152, 0, 74, 0, 152, 63, 0, 0, 1],
  D2: [-0.2, 0, 0, 0, 0],
  R: [cos, 0, -sin, 0, 1, 0, sin, 0, cos],
  T: [-80 * cos, 0, -80 * sin],
}
const { M1, M2, D1, R, T } = MATRICES
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1]

export const opencvText = (entries: object) =>
  `%YAML:1.0\n---\n${Object.entries(entries)
    .map(([key, value]) => `${key}: ${Array.isArray(value) ? `[ ${value.join(', ')} ]` : value}\n`)
    .join('')}`

const block = (key: string, rows: number, data: number[]) =>
  `${key}:\n  rows: ${rows}\n  cols: ${data.length / rows}\n  data: [${data.join(', ')}]\n`

const rosText = (name: string, matrix: number[], turn: number[], shift: number) => `image_width: 160
image_height: 120
camera_name: narrow_stereo/${name}
${block('camera_matrix', 3, matrix)}distortion_model: plumb_bob
${block('distortion_coefficients', 1, D1)}${block('rectification_matrix', 3, turn)}${block('projection_matrix', 3, [140, 0, 80, shift, 0, 140, 60, 0, 0, 0, 1, 0])}`

export const RIGHT_TURN = [cos, 0, sin, 0, 1, 0, -sin, 0, cos]
export const ROS = [rosText('left', M1, IDENTITY, 0), rosText('right', M2, RIGHT_TURN, -140 * 0.08)]

const echo = (matrix: number[], turn: number[], shift: number) => {
  const lists = { d: D1, k: matrix, r: turn, p: [140, 0, 80, shift, 0, 140, 60, 0, 0, 0, 1, 0] }
  const lines = Object.entries(lists).map(([key, values]) => `${key}:\n${values.map((x) => `- ${x}\n`).join('')}`)
  return `header:\n  frame_id: camera\nheight: 120\nwidth: 160\ndistortion_model: plumb_bob\n${lines.join('')}binning_x: 0\nroi:\n  height: 0\n  width: 0\n---\n`
}
export const ROS_ECHO = [echo(M1, IDENTITY, 0), echo(M2, RIGHT_TURN, -140 * 0.08)]

const intrinsics = (matrix: number[]) => `intrinsics: [${[0, 4, 2, 5].map((i) => matrix[i]).join(', ')}]`
const kalibrCamera = (matrix: number[]) => `  camera_model: pinhole
  distortion_coeffs: [-0.2, 0.0, 0.0, 0.0]
  distortion_model: radtan
  ${intrinsics(matrix)}
  resolution: [160, 120]
`
export const KALIBR = `cam0:
  cam_overlaps: [1]
${kalibrCamera(M1)}  rostopic: /cam0/image_raw
cam1:
  T_cn_cnm1:
${[0, 1, 2].map((row) => `  - [${[...R.slice(3 * row, 3 * row + 3), T[row] / 1000].join(', ')}]\n`).join('')}  - [0.0, 0.0, 0.0, 1.0]
${kalibrCamera(M2)}  rostopic: /cam1/image_raw
`

const sensor = (matrix: number[], toBody: number[]) => `# General sensor definitions.
sensor_type: camera
${block('T_BS', 4, [...toBody, 0, 0, 0, 1])}resolution: [160, 120]
camera_model: pinhole
${intrinsics(matrix)} #fu, fv, cu, cv
distortion_model: radial-tangential
distortion_coefficients: [-0.2, 0, 0, 0]
`
/** The body is turned a quarter against the left camera, and stands a metre from it. */
export const EUROC = [
  sensor(M1, [0, -1, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0]),
  sensor(M2, [0, -1, 0, 1, cos, 0, sin, 0.08, -sin, 0, cos, 0]),
]

const zedMode = (mode: string, focal: number, cx: number, cy: number) =>
  ['LEFT', 'RIGHT'].map(
    (side) => `[${side}_CAM_${mode}]\nfx=${focal}\nfy=${focal}\ncx=${cx}\ncy=${cy}\nk1=-0.17\nk2=0.03\n\n`,
  )
export const ZED = `${[...zedMode('HD', 700, 640, 360), ...zedMode('VGA', 350, 336, 188)].join('')}[STEREO]
Baseline=120
TY=0
TZ=0
CV_HD=0.01
CV_VGA=0.02
RX_HD=0
RZ_HD=0
`

export function npzFile(arrays: Record<string, number[]>, level: 0 | 6 = 0) {
  const files = Object.entries(arrays).map(([name, values]) => [
    `${name}.npy`,
    encodeNpy({ shape: [values.length], data: Float64Array.from(values) }),
  ])
  return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: '2020-01-01' }))
}

/** Nine values are a 3x3 matrix, and any other number a row. */
export function matFile(arrays: Record<string, number[]>) {
  const element = (type: number, body: Buffer) =>
    Buffer.concat([Buffer.from(Uint32Array.of(type, body.length).buffer), body, Buffer.alloc(-body.length & 7)])
  const matrices = Object.entries(arrays).map(([name, values]) => {
    const rows = values.length === 9 ? 3 : 1
    const byColumn = Float64Array.from(values, (value, i) =>
      rows === 3 ? values[3 * (i % 3) + Math.floor(i / 3)] : value,
    )
    const parts = [
      Uint32Array.of(6, 0),
      Uint32Array.of(rows, values.length / rows),
      Uint8Array.from(Buffer.from(name)),
      byColumn,
    ]
    return element(14, Buffer.concat(parts.map((part, i) => element([6, 5, 1, 9][i], Buffer.from(part.buffer)))))
  })
  return Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`, 'latin1'), ...matrices])
}
