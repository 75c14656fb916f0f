import { join } from 'node:path'
import { expect, test } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { readImage } from '../../src/formats/images/image'
import { greyImage, stepPair, write, writePair } from '../support/scene-files'
import { describeInChromium, eventually, openWindow } from './driver'

const scratched = greyImage(48, 32, (x, y) => (y === 10 && x >= 10 && x <= 30 ? 255 : x === 40 && y === 25 ? 0 : 90))

describeInChromium('inputs in the window', () => {
  test('a mask is painted, erased and undone, and only what it marks is filled', async () => {
    const app = await openWindow()
    const { page, button } = app
    async function stroke(from, to = from) {
      await page.mouse.move(...(await app.locate(...from)))
      await page.mouse.down()
      await page.mouse.move(...(await app.locate(...to)), { steps: 3 })
      await page.mouse.up()
    }
    await app.drop(write(join(app.folder, 'scan.png'), encodePng(scratched)))
    await app.layer('image').waitFor()
    await app.radio('Inpaint').check()
    await button('Run').click()
    await page.getByRole('alert').getByText('There is nothing to fill yet').waitFor()
    await button('Dismiss').click()
    expect(await button('Paint mask').getAttribute('aria-pressed')).toBe('true')
    await page.getByLabel('Brush size').fill('2')
    await stroke([10, 10], [30, 10])
    await stroke([40, 25])
    await page.keyboard.press('ControlOrMeta+z')
    await page.keyboard.press('e')
    await stroke([30, 10])
    await app.expectAccessible()
    await app.run()

    await app.layer('result').waitFor()
    await button('Export').click()
    await page.getByRole('radio', { name: 'Restored image PNG' }).check()
    const download = page.waitForEvent('download')
    await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click()
    const { data } = await readImage(await (await download).path())
    const at = (x, y) => data[y * 48 + x]
    expect({ painted: at(15, 10), erased: at(30, 10), undone: at(40, 25) }).toEqual({
      painted: 90,
      erased: 255,
      undone: 0,
    })

    await app.restart()
    await app.tab('Mask').click()
    await app.layer('mask').waitFor()
    expect([await app.read(15, 10), await app.read(40, 25)]).toEqual(['marked', 'not marked'])
  })

  test('a file that is not an image is refused by name, and a pasted one is taken', async () => {
    const app = await openWindow()
    await app.drop(write(join(app.folder, 'holiday.png'), 'Dear all, the weather is fine.'))
    await app.page.getByRole('alert').getByText('holiday.png could not be added').waitFor()
    await app.expectAccessible()
    await app.page.evaluate(
      (bytes) => {
        const clipboardData = new DataTransfer()
        clipboardData.items.add(new File([Uint8Array.from(bytes)], 'image.png', { type: 'image/png' }))
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
      },
      Array.from(encodePng(scratched)),
    )
    await app.layer('image').waitFor()
    expect(await app.read(15, 10)).toBe('255')
    expect(await app.page.getByRole('alert').count()).toBe(0)
  })

  test('a dropped folder gives a pair, and its scaled truth asks for the scale', async () => {
    const app = await openWindow()
    const scene = join(app.folder, 'scène 1')
    writePair(scene, {}, ['im0.png', 'im1.png', '.hidden.pfm'])
    write(join(scene, 'disp0.png'), encodePng(greyImage(64, 40, (_, y) => (y < 20 ? 32 : 80))))
    await app.drop(scene)
    await app.page.getByRole('dialog', { name: "What is the truth's scale?" }).waitFor()
    await app.expectAccessible()
    await app.button('Later').click()
    await app.button('Set scale…').click()
    await app.page.getByLabel('levels per pixel').fill('16')
    await app.page.keyboard.press('Enter')
    await app.tab('Truth').click()
    await app.layer('truth').waitFor()
    expect(await app.read(30, 35)).toBe('5 px')
    await app.button(/^scène 1 Pair/).waitFor()

    await app.drop(write(join(app.folder, 'scan.png'), encodePng(scratched)))
    await app.layer('image').waitFor()
    await app.page.keyboard.press('p')
    await app.layer('truth').waitFor()
  })

  test('files with unusual names are asked about', async () => {
    const app = await openWindow()
    const { page, button } = app
    const { left, right } = stepPair()
    const chooser = page.waitForEvent('filechooser')
    await button('Choose files').click()
    await (
      await chooser
    ).setFiles([
      write(join(app.folder, 'morning.png'), encodePng(right)),
      write(join(app.folder, 'noon.png'), encodePng(left)),
    ])
    await page.getByLabel('Use of noon.png').selectOption('left')
    await page.getByLabel('Use of morning.png').selectOption('skip')
    await button('Add').click()
    await page.getByRole('alert').getByText('noon.png is a left view, and needs a right view').waitFor()
    await app.expectAccessible()
    await page.getByLabel('Use of morning.png').selectOption('right')
    await button('Add').click()
    await button('Left view noon.png').waitFor()
    await button('Right view morning.png').waitFor()

    const views = Object.values(stepPair({ seed: 2 })).slice(0, 2)
    await app.drop(...views.map((view, i) => write(join(app.folder, `dusk${i}.png`), encodePng(view))))
    await button('All single').click()
    await button(/^dusk0 Image/).waitFor()
    await button(/^dusk1 Image/).waitFor()
  })

  test('projects are renamed, duplicated, deleted and brought back, and their names stay text', async () => {
    const app = await openWindow()
    const { page, button } = app
    const name = '<b>=1+1<img src=x>'
    await app.drop(...Object.values(writePair(app.folder)))
    await app.layer('left').waitFor()
    await app.choose(/^Project:/, 'Rename')
    await page.getByLabel('Name', { exact: true }).fill(name)
    await page.keyboard.press('Enter')
    await button(`Project: ${name}`).waitFor()
    await eventually(() => page.title()).toBe(`${name} – TMCM Workbench`)

    await app.choose(/^Project:/, 'Duplicate')
    await button(/^Project: .*copy/i).waitFor()
    await app.choose(/^Project:/, 'Delete')
    await button('Project: No project').waitFor()
    const recent = page.getByRole('list', { name: 'Projects' }).getByRole('button')
    await eventually(() => recent.allInnerTexts()).toEqual([expect.stringContaining(name)])
    expect(await page.locator('b, img[src=x]').count()).toBe(0)
    await button('Undo').click()
    await app.layer('left').waitFor()

    await page.keyboard.press('ControlOrMeta+Shift+O')
    await eventually(() => recent.count()).toBe(2)
    await app.expectAccessible()
    await recent.filter({ hasNotText: 'copy' }).click()
    await button(`Project: ${name}`).click()
    await app.expectAccessible()
  })
})
