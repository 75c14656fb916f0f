import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { decodeRaster } from '../../src/formats/codecs/decode-raster'
import { describeWithPython, runPython } from '../support/python'
import { suiteFolder } from './support'

describeWithPython('files written by OpenCV, Pillow, tifffile and NumPy', () => {
  const { folder, path } = suiteFolder()

  it('give the samples that were written', async () => {
    const files = runPython(folder, readFileSync(new URL('write_images.py', import.meta.url), 'utf8'))
    expect(Object.keys(files).length).toBeGreaterThan(90)
    const problems: string[] = []
    for (const [name, { shape, samples }] of Object.entries<{ shape: number[]; samples: string[] }>(files)) {
      const raster = await decodeRaster(readFileSync(path(name))).catch(
        (error) => void problems.push(`${name}: ${error}`),
      )
      if (!raster) continue
      const { width, height, channels, data, lossy } = raster
      const wanted = samples.map((text) => Number(text.replace('inf', 'Infinity')))
      const worst = Math.max(...wanted.map((value, i) => (value === data[i] ? 0 : Math.abs(value - data[i]))))
      if (String([height, width, channels]) !== String(shape)) problems.push(`${name} is ${[height, width, channels]}`)
      else if (!(worst <= (lossy ? 8 : 0))) problems.push(`${name} is off by ${worst}`)
    }
    expect(problems).toEqual([])
  })
})
