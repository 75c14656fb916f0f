import { unzipSync } from 'fflate'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { readImage } from '../../src/formats/images/image'
import { write, writePair } from '../support/scene-files'
import { describeInChromium, eventually, openWindow } from './driver'
import { photograph } from './photographs'

const distance = (a, b) =>
  Math.sqrt(a.data.reduce((sum, value, p) => sum + (value - b.data[p]) ** 2, 0) / a.data.length)

describeInChromium('many inputs in the window', () => {
  test('twenty photographs are denoised and exported in three actions after the drop', async () => {
    const app = await openWindow()
    const names = Array.from({ length: 20 }, (_, i) => (i === 7 ? 'carnival mask' : `IMG_${100 + i}`))
    names.forEach((name, i) => write(join(app.folder, `trip/${name}.png`), encodePng(photograph(i, { grain: 40 }))))
    await app.drop(join(app.folder, 'trip'))

    await app.button('Run all 20').click()
    await app.button('Export all').click()
    const saved = await app.download(() => app.page.keyboard.press('Enter'))

    const files = unzipSync(readFileSync(saved))
    expect(Object.keys(files).sort()).toEqual(names.map((name) => `${name}.png`).sort())
    for (const [i, name] of names.entries()) {
      const restored = await readImage(write(join(app.folder, 'restored.png'), files[`${name}.png`]))
      expect(distance(restored, photograph(i))).toBeLessThan(
        0.7 * distance(photograph(i, { grain: 40 }), photograph(i)),
      )
    }
    await app.page.getByText('Exported 20 results').waitFor()
    await app.expectAccessible()
  })

  test('a folder of scenes is scored in one table, and one failure stops neither the runs nor their export', async () => {
    const app = await openWindow()
    const { page, button } = app
    for (const [name, options] of Object.entries({ a: {}, b: { seed: 2, lower: 7 }, c: { seed: 3, upper: 1 } }))
      writePair(join(app.folder, 'scenes', name), options)
    await app.drop(join(app.folder, 'scenes'))
    await button('Run all 3').waitFor()
    await app.set('Disparities', 'Disparities', '8')
    write(
      app
        .filesNamed('left.png')
        .find(
          (path) =>
            path.includes('inputs') && readFileSync(path).equals(readFileSync(join(app.folder, 'scenes/b/left.png'))),
        ),
      'spoilt',
    )
    await button('Run all 3').click()

    const table = page.getByRole('table', { name: 'Results of the inputs' })
    await table.getByRole('row', { name: /^Mean of 2 in 3 masks derived from the truth/ }).waitFor()
    await table.getByRole('row', { name: /^b Failed/ }).waitFor()
    expect(await table.getByRole('row', { name: /disparities 8/ }).count()).toBe(2)
    const [a, , c, mean] = (await table.locator('td[class^="nonOccluded.bad05"]').allInnerTexts()).map(parseFloat)
    expect(mean).toBeCloseTo((a + c) / 2, 1)
    await app.expectAccessible()

    const rows = readFileSync(await app.download(() => button('Export the table as CSV').click()), 'utf8').split('\n')
    expect(rows.map((row) => row.split(',').slice(0, 3).join(' ').trim())).toEqual([
      'name run status',
      'a Run 1 finished',
      'b Run 1 failed',
      'c Run 1 finished',
      'mean',
      '',
    ])
    expect(+rows[4].split(',')[rows[0].split(',').indexOf('nonOccluded.bad05')]).toBeCloseTo(mean, 1)

    await button('Export all').click()
    const zip = await app.download(() => page.keyboard.press('Enter'))
    expect(Object.keys(unzipSync(readFileSync(zip)))).toEqual(['a.pfm', 'c.pfm'])
    await page.getByText('“b”: Run 1 has no result.').waitFor()
  })

  test('the list takes the arrows, F2 and Delete, and the focus stays in it', async () => {
    const app = await openWindow()
    const { keyboard } = app.page
    const focused = () => app.page.evaluate(() => document.activeElement.title)
    await app.drop(...[...'abcd'].map((name, i) => write(join(app.folder, `${name}.png`), encodePng(photograph(i)))))
    await app.button(/^a Image/).click()
    await keyboard.press('ArrowDown')
    await eventually(focused).toBe('b')

    await keyboard.press('F2')
    await app.page.getByLabel('Name', { exact: true }).fill('beach')
    await keyboard.press('Enter')
    await eventually(focused).toBe('beach')

    await keyboard.press('Shift+ArrowDown')
    await app.button('Run all 2').waitFor()
    await keyboard.press('Delete')
    await app.page.getByText('Deleted 2 inputs').waitFor()
    await eventually(focused).toBe('d')
    await keyboard.press('ControlOrMeta+z')
    await app.button('Run all 2').waitFor()
    await keyboard.press('ControlOrMeta+a')
    await app.button('Run all 4').waitFor()
    await keyboard.press('Escape')

    await app.choose('More for beach', 'Rename')
    await keyboard.press('Enter')
    await eventually(focused).toBe('More for beach')
    await app.choose('More for beach', 'Delete')
    await eventually(focused).toBe('c')
  })
})
