import { join } from 'node:path'
import { expect, test } from 'vitest'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { recordIn, refusal, scratchFolder, succeed } from '../support/cli'
import { greyImage, write, writePair } from '../support/scene-files'

const scores = async (...args) => JSON.parse((await succeed('evaluate', ...args, '--json')).stdout)

test('scores a map against a scaled truth, once it knows the scale', async () => {
  const folder = scratchFolder()
  const truth = write(join(folder, 'truth.png'), encodePng(greyImage(4, 1, () => 40)))
  const result = write(
    join(folder, 'result.pfm'),
    encodePfm({ width: 4, height: 1, data: Float32Array.of(10, 10.75, 11.5, 15) }),
  )
  const mask = write(join(folder, 'mask.png'), encodePng(greyImage(4, 1, (x) => (x < 2 ? 255 : 128))))
  expect(await refusal('evaluate', result, truth)).toContain('--truth-scale')
  expect(await scores(result, truth, '--truth-scale', '4', '--non-occluded', mask)).toMatchObject({
    all: { bad05: 75, bad1: 50, bad2: 25, bad4: 25, d1: 25, meanError: 7.25 / 4 },
    nonOccluded: { bad05: 50, bad1: 0 },
  })
})

test('asks what two grey pictures are, and gives their PSNR', async () => {
  const folder = scratchFolder()
  const [a, b] = [100, 151].map((level) =>
    write(join(folder, `${level}.png`), encodePng(greyImage(16, 16, () => level))),
  )
  expect(await refusal('evaluate', a, b)).toContain('--as image')
  expect((await scores(a, b, '--as', 'image')).all.psnr).toBeCloseTo(20 * Math.log10(5))
  expect((await succeed('evaluate', a, a, '--as', 'image')).stdout).toContain('infinite')
})

test('scores a run against its own truth, and refuses its preview', async () => {
  const folder = scratchFolder()
  const { left, right, truth } = writePair(folder)
  const out = join(folder, 'run')
  await succeed('stereo', left, right, '--truth', truth, '--disparities', '8', '--out', out)
  expect(await scores(out)).toEqual(recordIn(out).scores)
  expect(await refusal('evaluate', join(out, 'preview.png'), truth)).toContain('colour picture')
})

test('prints what it notices, and where the non-occluded pixels came from', async () => {
  const folder = scratchFolder()
  const map = (name: string, disparity: number) =>
    write(join(folder, name), encodePfm({ width: 8, height: 1, data: new Float32Array(8).fill(disparity) }))
  const { stdout, stderr } = await succeed('evaluate', map('result.pfm', 2), map('truth.pfm', 32))
  expect(stdout).toMatch(/non-occluded( +n\/a){6}\n.*derived from the truth/)
  expect(stderr).toContain('--truth-scale 16')
})

test('scores green pictures as pictures, although a flat map in Sintel’s code looks alike', async () => {
  const folder = scratchFolder()
  const green = (name, level) => {
    const data = Uint8Array.from({ length: 3 * 64 * 40 }, (_, i) => (i % 3 === 1 ? level + (i % 7) : 0))
    return write(join(folder, name), encodePng({ width: 64, height: 40, channels: 3, data }))
  }
  expect((await succeed('evaluate', green('cells.png', 100), green('clean.png', 102))).stdout).toMatch(/PSNR/)
})
