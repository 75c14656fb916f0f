import type { PointCloud } from '../../vision/geometry/point-cloud'

const UNITS: Readonly<Record<PointCloud['unit'], string>> = {
  mm: 'millimetres',
  cm: 'centimetres',
  m: 'metres',
  baseline: "that of the calibration's baseline",
  none: 'none, for want of a calibration',
}

const VERTEX_BYTES = 15

export function encodePly({ positions, colours, unit }: PointCloud): Buffer {
  const count = positions.length / 3
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `comment x right, y down, z ahead; unit: ${UNITS[unit]}`,
    `element vertex ${count}`,
    ...['x', 'y', 'z'].map((axis) => `property float ${axis}`),
    ...['red', 'green', 'blue'].map((colour) => `property uchar ${colour}`),
    'end_header\n',
  ].join('\n')
  const bytes = Buffer.alloc(header.length + VERTEX_BYTES * count)
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  for (let i = 0, at = bytes.write(header); i < positions.length; i += 3, at += VERTEX_BYTES)
    for (let c = 0; c < 3; c++) {
      view.setFloat32(at + 4 * c, positions[i + c], true)
      bytes[at + 12 + c] = colours[i + c]
    }
  return bytes
}
