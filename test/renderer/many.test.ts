import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { Archive } from '../../src/renderer/export/archive'
import { optionsOf, usualFormat } from '../../src/renderer/export/export-options'
import { meanRow } from '../../src/renderer/runs/input-columns'

test('an archive keeps files whose names differ only in case', async () => {
  const saved = []
  const archive = new Archive((zip) => saved.push(zip))
  for (const [i, name] of ['a.png', 'A.png', 'é.png', 'a.png'].entries()) archive.add(name, Uint8Array.of(i))
  archive.close()
  const files = unzipSync(new Uint8Array(await saved[0].arrayBuffer()))
  expect(Object.entries(files).map(([name, [byte]]) => `${name} ${byte}`)).toEqual([
    'a.png 0',
    'A 2.png 1',
    'é.png 2',
    'a 3.png 3',
  ])
})

test('means say how many inputs they cover, and whose masks were derived', () => {
  const row = (value, files = {}) => ({
    item: { kind: 'pair', files },
    run: {
      state: { status: 'finished', summary: { seconds: 2 } },
      scores: [{ key: 'nonOccluded.bad1', label: 'Bad 1.0', unit: '%', value }],
    },
  })
  const rows = [row(1, { mask: {} }), row(4), row(NaN), { item: {} }]
  expect(meanRow(rows, 'nonOccluded')).toEqual({
    name: 'Mean',
    status: 'of 2 in 4',
    settings: '2 of the masks derived from the truth',
    time: '2.00 s',
    'nonOccluded.bad1': '2.50%',
  })
})

test('a photograph goes back in its own format, which takes only its own options', () => {
  const formats = [{ extension: 'png' }, { extension: 'tiff' }, { extension: 'jpg', options: ['quality'] }]
  const usualFor = (name) => usualFormat(formats, { files: { image: { name } } }).extension
  expect(['a.JPEG', 'a.tif', 'a.bmp', 'jpg'].map(usualFor)).toEqual(['jpg', 'tiff', 'png', 'png'])
  expect(optionsOf(formats[2], { quality: 80, scale: -1 })).toEqual({ quality: 80 })
  expect(() => optionsOf(formats[2], { quality: NaN })).toThrow('from 1 to 100')
})
