import { describe, expect, it } from 'vitest'
import { encodePfm } from '../../../src/formats/codecs/pfm'
import { encodePly } from '../../../src/formats/codecs/ply'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { encodeTiff } from '../../../src/formats/codecs/tiff-encode'
import { decodeDisparity } from '../../../src/formats/images/disparity'
import { exportKittiPng, exportLabels, exportScaledPng } from '../../../src/formats/images/exports'
import { describeWithPython, runPython } from '../../support/python'
import { floatMap, noiseImage, suiteFolder } from '../support'

describe('a disparity map as PNG', () => {
  it('has no warning when every value fits', () => {
    expect(exportKittiPng(floatMap(3, [0.5, 255.99, Infinity])).warnings).toEqual([])
    expect(exportScaledPng(floatMap(3, [0.5, 59, NaN]))).toMatchObject({ scale: 4, warnings: [] })
  })

  it('says what does not fit, and keeps 0 known', async () => {
    const { data, warnings } = exportKittiPng(floatMap(5, [-3, -1, 256, 0, 7]))
    expect(warnings).toEqual([
      expect.stringMatching(/cannot hold negative disparities: 2 pixels are written as unknown/),
      expect.stringMatching(/cannot hold disparities over 255\.996: 1 pixel is written as unknown/),
      expect.stringMatching(/0 means unknown: 1 pixel/),
    ])
    expect([...(await decodeDisparity(data as Buffer)).data]).toEqual([Infinity, Infinity, Infinity, 1 / 256, 7])
    expect(exportScaledPng(floatMap(1, [64]), 4).warnings[0]).toMatch(/scale 4 cannot hold disparities over 63\.75/)
  })

  it('picks a scale that fits', () => {
    expect([0, 15, 16, 255, 280].map((top) => exportScaledPng(floatMap(1, [top])).scale)).toEqual([16, 16, 8, 1, 0.5])
  })
})

describeWithPython('exports read back by OpenCV and NumPy', () => {
  const { folder, write } = suiteFolder()
  const opencv = (...names: string[]) =>
    runPython(
      folder,
      `images = [cv2.imread(name, cv2.IMREAD_UNCHANGED) for name in ${JSON.stringify(names)}]
result = [np.nan_to_num(a if a.ndim == 2 else a[..., [2, 1, 0, 3][:a.shape[2]]], posinf=999).ravel() for a in images]`,
    )

  it('disparities', () => {
    const map = floatMap(3, [1.25, 2, 30.5, 63.75, Infinity, 0.25])
    write('d.pfm', encodePfm(map))
    write('kitti.png', exportKittiPng(map).data)
    write('scaled.png', exportScaledPng(map, 4).data)
    expect(opencv('d.pfm', 'kitti.png', 'scaled.png')).toEqual([
      [1.25, 2, 30.5, 63.75, 999, 0.25],
      [320, 512, 7808, 16_320, 0, 64],
      [5, 8, 122, 255, 0, 1],
    ])
  })

  it('images of each depth, as PNG and TIFF', async () => {
    const images = [
      noiseImage(7, 5, 1),
      noiseImage(7, 5, 3),
      ...[1, 3, 4].map((channels) => noiseImage(7, 5, channels, 16)),
    ]
    const names = []
    for (const [i, image] of images.entries())
      names.push(write(`${i}.png`, encodePng(image)), write(`${i}.tif`, await encodeTiff(image)))
    expect(opencv(...names)).toEqual(images.flatMap(({ data }) => [[...data], [...data]]))
  })

  it('labels', () => {
    const labels = { width: 3, height: 2, data: Uint16Array.of(0, 1, 2, 300, 4, 65_535) }
    for (const format of ['png', 'npy', 'csv'] as const) write(`l.${format}`, exportLabels(labels, format).data)
    const read = runPython(
      folder,
      "result = [cv2.imread('l.png', -1), np.load('l.npy'), np.loadtxt('l.csv', delimiter=',')]",
    )
    expect(read).toEqual(
      Array(3).fill([
        [0, 1, 2],
        [300, 4, 65_535],
      ]),
    )
  })

  it('a point cloud', () => {
    const [positions, colours] = [Float32Array.of(1, -2, 3.5, 4, 5, 6), Uint8Array.of(7, 8, 9, 10, 11, 255)]
    write('c.ply', encodePly({ positions, colours, unit: 'mm', skipped: 0 }))
    const [header, rows] = runPython(
      folder,
      `header, body = open('c.ply', 'rb').read().split(b'end_header\\n')
types = {'float': '<f4', 'uchar': 'u1'}
fields = [line.split() for line in header.decode().splitlines() if line.startswith('property')]
result = [header.decode(), np.frombuffer(body, [(name, types[kind]) for _, kind, name in fields])]`,
    )
    expect(header).toMatch(/^ply\nformat binary_little_endian 1.0\ncomment .*millimetres\nelement vertex 2\n/)
    expect(rows.flat()).toEqual([1, -2, 3.5, 7, 8, 9, 4, 5, 6, 10, 11, 255])
  })
})
