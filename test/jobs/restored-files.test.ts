import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { encodeNpy } from '../../src/formats/codecs/npy'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { encodeTiff } from '../../src/formats/codecs/tiff-encode'
import { numberField } from '../../src/formats/codecs/tiff-fields'
import { readImage, readPicture } from '../../src/formats/images/image'
import { readTaggedPicture } from '../../src/formats/images/tagged-picture'
import { exportRun } from '../../src/jobs/exports/export-run'
import { readShownImage } from '../../src/jobs/inputs/shown-image'
import { JobRunner } from '../../src/jobs/job-runner'
import { expectRefusal, noiseImage, suiteFolder } from '../formats/support'
import { cameraJpeg, DATE, displayP3, GEOREFERENCING, THUMBNAIL } from '../formats/tagged-files'
import { describeWithPython, runPython } from '../support/python'
import { twoTonePicture } from '../support/scene-files'

const { folder, path, write } = suiteFolder()
const runner = new JobRunner()
afterAll(() => runner.close())

const [width, height] = [32, 24]
const grey = (data) => ({ width, height, channels: 1, data })
const HOLE = 10 * width + 12
const mask = write('mask.png', encodePng(grey(new Uint8Array(width * height).fill(255, HOLE, HOLE + 3))))
const inHole = (p: number) => p >= HOLE && p < HOLE + 3
const ramp = (Samples, origin: number, step: number) =>
  new Samples(width * height).map((_, p) => origin + step * (p % width))

let count = 0
async function restore(kind, file: Buffer, inputs = {}, settings = {}) {
  const [image, run] = [write(`input ${++count}`, file), path(`run ${count}`)]
  const record = await runner.run({
    kind,
    inputs: { image, ...inputs },
    settings: { preset: 'fast', threads: 1, ...settings },
    out: run,
  })
  const exported = async (format, options = {}) => {
    const out = path(`export ${++count}.${format}`)
    return { out, warnings: (await exportRun({ run, format, out, ...options })).warnings }
  }
  return { record, run, image, exported }
}

describe('an image in units of its own', () => {
  it.each([
    ['faint floats', grey(ramp(Float32Array, 2e-5, 1e-6))],
    ['floats past 255', grey(ramp(Float32Array, 115.3, 9.7))],
    ['doubles far from 0', grey(ramp(Float64Array, 1e10, 0.1))],
    ['signed bytes', grey(ramp(Int8Array, -100, 6))],
    ['signed 16 bits', grey(ramp(Int16Array, -700, 37))],
    ['32-bit counts', grey(ramp(Uint32Array, 3e9 + 1, 1e7))],
    ['16-bit floats', { ...grey(ramp(Float32Array, -2, 0.125)), storedType: 'f2' }],
    ['64-bit integers', { ...grey(ramp(Float64Array, -50, 7)), storedType: 'i8' }],
  ])('keeps its type and every known value: %s', async (_, input) => {
    const { record, exported } = await restore('inpaint', encodeTiff(input), { mask })
    const { data, storedType } = await readPicture((await exported('tiff')).out)
    expect(record.files).toContain('restored.tif')
    expect(storedType).toBe(input.storedType)
    expect(data.map((value, p) => (inHole(p) ? input.data[p] : value))).toEqual(input.data)
    expect(Math.abs(data[HOLE + 1] - input.data[HOLE + 1])).toBeLessThan(2 * (input.data[1] - input.data[0]))
  })

  it('has a PNG whose levels the run records, and an export says what it drops', async () => {
    const { record, exported } = await restore('inpaint', encodeTiff(grey(ramp(Int16Array, -300, 20))), { mask })
    const { out, warnings } = await exported('png')
    const { data } = await readImage(out)
    expect(record.restoredLevels).toEqual({ black: -300, white: 320 })
    expect([data[0], data[width - 1]]).toEqual([0, 65_535])
    expect(warnings).toEqual([expect.stringMatching(/own values and type.*TIFF.*black is -300, and white is 320/)])
  })

  it('has a PNG that one hot pixel does not leave black', async () => {
    const data = new Float32Array(64 * 48).map((_, p) => (p === 3 ? 1e6 : p === 700 ? NaN : (p % 64) - 20.5))
    const { record, run } = await restore('inpaint', encodeTiff({ width: 64, height: 48, channels: 1, data }))
    expect(record.restoredLevels.white).toBeLessThan(100)
    expect(record.warnings).toContainEqual(expect.stringContaining('clipped in restored.png'))
    expect((await readPicture(join(run, 'restored.tif'))).data[3]).toBe(1e6)
  })

  it('takes the noise in those units, and is scored like its 8-bit copy', async () => {
    const { noisy, clean } = twoTonePicture()
    const truth = write('clean.png', encodePng(clean))
    const floats = encodeNpy({
      shape: [noisy.height, noisy.width],
      data: Float32Array.from(noisy.data, (level) => level / 255),
    })
    const real = await restore('denoise', floats, { truth }, { noise: 15 / 255 })
    const levels = await restore('denoise', encodePng(noisy), { truth }, { noise: 15 })
    expect(Math.abs(real.record.scores.all.psnr - levels.record.scores.all.psnr)).toBeLessThan(1.5)
    expect(real.record.warnings).toContainEqual(expect.stringContaining('multiplied by 255'))
  })

  it('is shown between the same black and white as its input, with its values', async () => {
    const { run, image } = await restore(
      'inpaint',
      encodeTiff(grey(ramp(Float32Array, -3, 0.5).fill(30, HOLE, HOLE + 3))),
      { mask },
    )
    const [before, after] = [await readShownImage(image), await readShownImage(join(run, 'restored.tif'), image)]
    expect(after.data[20]).toBe(before.data[20])
    expect(after.values[20]).toBe(7)
  })
})

describe('gaps', () => {
  it.each([
    ['NaN', Float32Array, NaN, undefined],
    ['a no-data value that a float rounds', Float32Array, -9999.9, -9999.9],
    ['a no-data value in 16 bits', Uint16Array, 65_535, 65_535],
  ])('are filled without a mask: %s', async (_, Samples, mark, noData) => {
    const file = encodeTiff({ ...grey(ramp(Samples, 600, 3).fill(mark, HOLE, HOLE + 3)), noData })
    const { run } = await restore('inpaint', file)
    const result = await readPicture(join(run, 'restored.tif'))
    expect(Math.abs(result.data[HOLE + 1] - 639)).toBeLessThan(6)
    expect([result.noData, result.missing]).toEqual([noData, undefined])
    expect((await restore('denoise', file)).record.warnings).toContainEqual(
      expect.stringMatching(/3 pixels hold no data/),
    )
  })

  it('are not made by a fill that has the no-data value', async () => {
    const { run } = await restore('inpaint', encodeTiff({ ...grey(ramp(Int16Array, -13, 1)), noData: 0 }))
    expect((await readPicture(join(run, 'restored.tif'))).missing).toBeUndefined()
  })
})

it('a band that is not alpha is kept apart, and is no mask', async () => {
  const input = { ...noiseImage(width, height, 4, 16), extraBand: true }
  const { record, run } = await restore('denoise', encodeTiff(input))
  const result = await readPicture(join(run, 'restored.tif'))
  const band = ({ data }) => data.filter((_, i) => i % 4 === 3)
  expect(record.warnings[0]).toMatch(/band 4 is neither a colour nor alpha/)
  expect([result.extraBand, band(result)]).toEqual([true, band(input)])
  expect((await readImage(join(run, 'restored.png'))).channels).toBe(3)
  await expectRefusal(() => restore('inpaint', encodeTiff(input)), /nothing to inpaint/)
})

describe('a photograph', () => {
  it("is shown in its profile's colours, and stored in its own", async () => {
    const { run } = await restore('denoise', await cameraJpeg())
    const result = join(run, 'restored.png')
    const near = (...levels: number[]) => levels.map((level) => expect.closeTo(level, -0.8))
    expect([...(await readImage(result)).data.subarray(0, 3)]).toEqual(near(200, 70, 50))
    // By the matrix from Display P3 to sRGB.
    expect([...(await readShownImage(result)).data.subarray(0, 3)]).toEqual(near(217, 56, 35))
  })

  it('loses its thumbnail, and a TIFF says that it drops the notes of the maker', async () => {
    const { run, exported } = await restore('denoise', await cameraJpeg())
    expect(readFileSync(join(run, 'restored.png')).includes(THUMBNAIL)).toBe(false)
    expect((await exported('tiff')).warnings).toEqual([expect.stringContaining("maker's notes")])
  })

  it('is smaller at a lower quality, and exact as WebP at 100', async () => {
    const { run, exported } = await restore('inpaint', encodePng(noiseImage(width, height, 3)), { mask })
    for (const format of ['jpeg', 'webp']) {
      const [low, usual] = [await exported(format, { quality: 20 }), await exported(format)]
      expect(readFileSync(low.out).length).toBeLessThan(0.7 * readFileSync(usual.out).length)
    }
    expect(await readImage((await exported('webp', { quality: 100 })).out)).toEqual(
      await readImage(join(run, 'restored.png')),
    )
    await expectRefusal(() => exported('jpeg', { quality: 0.9 }), /from 1 to 100/)
    await expectRefusal(() => exported('png', { quality: 90 }), /a quality is for/)
  })

  it('of 12 bits does not turn dark in a JPEG, which says what it drops', async () => {
    const data = new Uint16Array(2 * width * height).map((_, i) => (i === 1 ? 0 : i % 2 ? 65_535 : 3000))
    const { exported } = await restore('inpaint', encodePng({ width, height, channels: 2, data }), { mask })
    const { out, warnings } = await exported('jpeg')
    expect((await readImage(out)).data.at(-1)).toBe(187)
    expect(warnings).toEqual([expect.stringContaining('0 to 4095 become'), expect.stringContaining('transparency')])
  })
})

it('says which tags of a TIFF it cannot keep', async () => {
  const { record } = await restore(
    'denoise',
    encodeTiff(noiseImage(width, height, 3), [numberField(34_682, 'long', [1])]),
  )
  expect(record.warnings).toContainEqual(expect.stringMatching(/does not keep its private tags \(34682\)/))
})

it('says that a world file does not come along', async () => {
  write('map.pgw', '30\n0\n0\n-30\n500000\n4000000\n')
  const { warnings } = await readTaggedPicture(write('map.png', encodePng(noiseImage(4, 4, 3))))
  expect(warnings).toEqual([expect.stringMatching(/^map\.png: .* copy map\.pgw/)])
})

describeWithPython('results as Pillow and tifffile read them', () => {
  it('have the profile, the EXIF and the resolution of the upright photograph, in every format', async () => {
    const { exported } = await restore('denoise', await cameraJpeg())
    const files = []
    for (const format of ['png', 'tiff', 'jpeg', 'webp']) files.push((await exported(format)).out)
    const found = runPython(
      folder,
      `from PIL import Image
result = []
for image in map(Image.open, ${JSON.stringify(files)}):
    exif = image.getexif()
    result.append([image.size, image.info['icc_profile'].hex(), exif.get(274, 1), exif[306], exif.get_ifd(34665)[34855],
                   exif.get_ifd(34853)[1], round(exif[282]), round(exif[283])])`,
    )
    expect(found).toEqual(Array(4).fill([[24, 32], (await displayP3()).toString('hex'), 1, DATE, 3200, 'N', 300, 600]))
    for (const file of files) expect(String((await readTaggedPicture(file)).tags.xmp)).toContain('Orientation="1">Café')
  })

  it('lie on the same ground, also at half the size', async () => {
    const file = encodeTiff({ ...grey(ramp(Float32Array, 400.5, 3)), noData: -9999 }, GEOREFERENCING)
    const { exported } = await restore('denoise', file, {}, { scale: 0.5 })
    const found = runPython(
      folder,
      `import tifffile
page = tifffile.TiffFile(${JSON.stringify((await exported('tiff')).out)}).pages[0]
result = [str(page.asarray().dtype), page.shape] + [page.tags[tag].value for tag in (33550, 33922, 42112, 42113)]`,
    )
    expect(found).toEqual([
      'float32',
      [12, 16],
      [60, 60, 0],
      [0, 0, 0, 500_000, 4_000_000, 0],
      '<GDALMetadata><Item name="UNIT">m</Item></GDALMetadata>',
      '-9999',
    ])
    expect((await exported('jpeg')).warnings).toContainEqual(expect.stringContaining('georeferencing'))
  })
})
