import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  decodeCalibration,
  parseCalibration,
  parseCalibrationPair,
} from '../../src/formats/calibration/read-calibration'
import { decodeRaster } from '../../src/formats/codecs/decode-raster'
import { splitMpo } from '../../src/formats/codecs/mpo'
import { encodeNpy } from '../../src/formats/codecs/npy'
import { joinChunks, splitChunks } from '../../src/formats/codecs/png-chunks'
import { decodeCostVolume } from '../../src/formats/images/cost-volume'
import { parseCsvTable } from '../../src/formats/text/csv-table'
import { decodeDisparity } from '../../src/formats/images/disparity'
import { decodeImage } from './decode-image'
import { decodeSegments } from '../../src/formats/images/index-image'
import { decodeMask } from '../../src/formats/images/mask'
import { encodeTaggedPng, exportTiff } from '../../src/formats/images/picture-exports'
import { decodeTaggedPicture } from '../../src/formats/images/tagged-picture'
import { tagsOfResult } from '../../src/formats/images/tags/read-tags'
import { parseSettingsText } from '../../src/formats/text/settings'
import { decodeText } from '../../src/formats/text/text'
import { pointCloud } from '../../src/vision/geometry/point-cloud'
import { stereoCamera } from '../../src/vision/geometry/stereo-camera'
import { jobOf, readLog, readRun } from '../../src/jobs/run-folder/read'
import { root } from '../support/paths'
import { EUROC, KALIBR, matFile, MATRICES, npzFile, ROS, SIZE, ZED } from './calibration/rig-texts'
import { EXTRINSICS, INTRINSICS, KITTI, MIDDLEBURY, REPROJECTION } from './calibration/texts'
import { everyFormat, mpoFile } from './every-format'
import { floatMap, imageOf, suiteFolder } from './support'
import { cameraJpeg, floFile, GEOREFERENCING } from './tagged-files'

const RUNS = Number(process.env.TMCM_FUZZ_RUNS ?? 400)
const { folder, write } = suiteFolder()
const files = await everyFormat()

const PIECES = [
  '',
  '\0',
  '\xff',
  '\xff\xff\xff\x7f',
  '0',
  '-',
  '9999999999',
  '1e308',
  'e-320',
  ' ',
  '\n',
  ...'#,:=."[{(',
]
const piece = fc.oneof(
  fc.constantFrom(...PIECES),
  fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)),
)

/** A sound file with a few bytes overwritten, added or cut, often in its header, and sometimes with its end lost. */
function damageTo(sound: Buffer) {
  const place = fc.oneof(fc.nat(Math.min(sound.length, 80)), fc.nat(sound.length))
  const edit = fc.tuple(place, piece, fc.option(fc.nat(6), { freq: 2 }))
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.option(place, { freq: 2 }), fc.boolean())
    .map(([edits, end, cut]) => {
      const text = edits.reduce(
        (text, [at, added, removed]) => text.slice(0, at) + added + text.slice(at + (removed ?? added.length)),
        sound.toString('latin1'),
      )
      return Buffer.from(text.slice(0, cut ? (end ?? undefined) : undefined), 'latin1')
    })
}

/** Each input must end in a result or in a refusal of one line, and both must occur. */
async function fuzz(inputs: fc.Arbitrary<Buffer>, parse: (bytes: Buffer) => unknown) {
  const outcomes = new Set<string>()
  const property = fc.asyncProperty(inputs, async (bytes) => {
    try {
      await parse(bytes)
      outcomes.add('result')
    } catch (error) {
      if ((error as Error).name !== 'InputError') throw error
      expect((error as Error).message).toMatch(/^.{10,300}$/)
      outcomes.add('refusal')
    }
  })
  await fc.assert(property, { seed: 2017, numRuns: RUNS })
  expect(outcomes.size).toBe(2)
}

async function parseRaster(bytes: Buffer) {
  const { width, height, channels, data } = await decodeRaster(bytes)
  expect(data.length).toBe(width * height * channels)
  expect(data.length).toBeGreaterThan(0)
  const readers = [decodeImage, decodeMask, decodeSegments, decodeDisparity]
  await readers[bytes.reduce((sum, byte) => sum + byte) % readers.length](bytes)
}

describe('damaged files', () => {
  it.each(Object.keys(files))('%s', (name) => fuzz(damageTo(files[name]), parseRaster))

  it.each(['rgb.png', 'grey16.png', 'palette.png'])('%s, with its checksums right', (name) => {
    const chunks = splitChunks(files[name])
    const inputs = fc
      .constantFrom(...chunks)
      .chain((chunk) =>
        damageTo(chunk.data).map((data) =>
          joinChunks(chunks.map((other) => (other === chunk ? { ...chunk, data } : other))),
        ),
      )
    return fuzz(inputs, parseRaster)
  })

  it('optical flow', () =>
    fuzz(damageTo(floFile(3, 2, [-1, 0, -2, 0, -3, 0, -4, 0, -5, 0, 1e10, 1e10])), decodeDisparity))

  it.each(['JPEG', 'PNG', 'TIFF'])('the tags of a %s, which must then be written', async (format) => {
    const jpeg = await cameraJpeg()
    const { tags } = await decodeTaggedPicture(jpeg)
    const dot = imageOf(1, 3, [1, 2, 3])
    const tiff = exportTiff({
      ...dot,
      data: Float32Array.of(1, 2, 3),
      tags: { ...tags, profile: undefined, tiff: GEOREFERENCING },
    }).data
    const sound = { JPEG: jpeg, PNG: encodeTaggedPng(dot, tags), TIFF: tiff }[format] as Buffer
    await fuzz(damageTo(sound), async (bytes) => {
      const picture = await decodeTaggedPicture(bytes)
      const kept = tagsOfResult(picture.tags ?? {}, { width: 2, height: 2 }, dot)
      // A refusal from here on would come after the run, and lose it.
      expect(() => [encodeTaggedPng(dot, kept), exportTiff({ ...dot, tags: kept })]).not.toThrow()
    })
  })

  it('MPO', () => fuzz(damageTo(mpoFile(files['rgb.jpg'], files['rgb.jpg'])), splitMpo))

  it('a cost volume', () => {
    const sound = encodeNpy({ shape: [4, 2, 3], data: new Float32Array(24) })
      .toString('latin1')
      .replace('False', 'True ')
    return fuzz(damageTo(Buffer.from(sound, 'latin1')), (bytes) => {
      const { labels, data } = decodeCostVolume(bytes, { width: 3, height: 2 })
      expect(data.length).toBe(6 * labels)
    })
  })

  it.each(Object.entries({ MIDDLEBURY, KITTI, OPENCV: INTRINSICS + EXTRINSICS, REPROJECTION }))(
    'calibration: %s',
    (_, text) =>
      fuzz(damageTo(Buffer.from(text)), (bytes) => {
        const camera = stereoCamera(parseCalibration(decodeText(bytes)), { width: 640, height: 480 })
        const { positions } = pointCloud(floatMap(2, [0, 1e-30, -10, 50]), imageOf(1, 1, [0]), camera)
        expect(positions.every(Number.isFinite)).toBe(true)
      }),
  )

  it.each(Object.entries({ KALIBR, ZED, NPZ: npzFile(MATRICES, 6), MATLAB: matFile(MATRICES) }))(
    'calibration of a rig: %s',
    (name, file) =>
      fuzz(damageTo(Buffer.from(file)), async (bytes) =>
        stereoCamera(await decodeCalibration(bytes), name === 'ZED' ? { width: 1280, height: 720 } : SIZE),
      ),
  )

  it.each(Object.entries({ ROS, EUROC }))('calibration in two files: %s', (_, [first, second]) =>
    fuzz(damageTo(Buffer.from(first)), (bytes) => stereoCamera(parseCalibrationPair(decodeText(bytes), second), SIZE)),
  )

  it.each([
    ['run.json', async () => jobOf(await readRun(folder), folder)],
    ['energy.csv', () => readLog(folder)],
  ])("a run's %s", (name, read) =>
    fuzz(damageTo(readFileSync(join(root, 'test/fixtures/run-v1', name))), (bytes) => (write(name, bytes), read())),
  )

  it.each(['utf8', 'utf16le'] as const)('JSON and CSV in %s', async (encoding) => {
    const [json, csv] = ['{"preset": "paper", /* a */ "m": [1, 2,]} // b', 'left,right\n"a,1",b\nc,d\n'].map((text) =>
      Buffer.from(text, encoding),
    )
    await fuzz(damageTo(json), (bytes) => parseSettingsText(decodeText(bytes)))
    await fuzz(damageTo(csv), (bytes) => parseCsvTable(decodeText(bytes), ['left', 'right']))
  })
})
