import { join } from 'node:path'
import { expect, test } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { readDisparity } from '../../src/formats/images/disparity'
import { readImage } from '../../src/formats/images/image'
import { greyImage, stepPair, write, writePair } from '../support/scene-files'
import { ENDED } from './controls'
import { describeInChromium, eventually, openWindow } from './driver'
import { photograph } from './photographs'

const colourAt = ({ width, channels, data }, x, y) => [...data.subarray((y * width + x) * channels).subarray(0, 3)]

describeInChromium('looking and exporting in the window', () => {
  test('exports and thumbnails take the chosen colours, and Ctrl+E then Enter exports', async () => {
    const app = await openWindow()
    const { page, button } = app
    await app.drop(...Object.values(writePair(app.folder)))
    await app.set('Disparities', 'Disparities', '8')
    await button('Sweep').click()
    await page.getByLabel('Values for the columns').fill('9')
    await button('Start sweep').click()
    await app.tab('Result').click()
    await app.status(ENDED).waitFor()
    await app.region('Scores').getByText('derived from the truth').waitFor()

    const pfm = await app.download(async () => {
      await page.keyboard.press('ControlOrMeta+e')
      await page.keyboard.press('Enter')
    })
    const disparity = (await readDisparity(pfm)).data[30 * 64 + 30]
    const grey = Array(3).fill(Math.round(25.5 * disparity))
    await button(/^Colour scale/).click()
    await app.radio('grey').check()
    for (const [end, value] of [
      ['Low end', '0'],
      ['High end', '10'],
    ]) {
      await page.getByLabel(end).fill(value)
      await page.keyboard.press('Enter')
    }
    await page.keyboard.press('Escape')

    async function exportAs(format: string) {
      await button('Export').click()
      await page.getByRole('radio', { name: format }).check()
      return readImage(await app.download(() => page.keyboard.press('Enter')))
    }
    expect(colourAt(await exportAs('Disparity colour PNG'), 30, 30)).toEqual(grey)
    const thumbnail = page.getByRole('table', { name: 'Sweep' }).locator('canvas')
    const painted = () => thumbnail.evaluate((canvas) => [...canvas.getContext('2d').getImageData(30, 30, 1, 1).data])
    await eventually(painted).toEqual([...grey, 255])

    await app.radio('Wipe').check()
    await page.getByText('Left', { exact: true }).and(page.locator('.caption span')).waitFor()
    const wiped = await exportAs('The view')
    expect([colourAt(wiped, 5, 30), colourAt(wiped, 60, 5)[0] < 70]).toEqual([
      Array(3).fill(stepPair().left.data[30 * 64 + 5]),
      true,
    ])
  })

  test('the strength moves under a wipe that stays on the input, and a run leaves strokes to undo', async () => {
    const app = await openWindow()
    const { page, button } = app
    await app.drop(write(join(app.folder, 'scan.png'), encodePng(photograph(1, { grain: 40 }))))
    await app.run()
    await app.radio('Wipe').check()
    await page.getByRole('slider', { name: 'Strength', exact: true }).press('ArrowRight')
    await page.getByText('Draft · Restored').waitFor()
    await app.status(ENDED).waitFor()
    expect(await page.getByLabel('Compare with').inputValue()).toBe('layer:image')

    await button('Paint mask').click()
    await page.getByLabel('Brush size').fill('2')
    for (const x of [10, 30]) await page.mouse.click(...(await app.locate(x, 10)))
    await app.run()
    await page.keyboard.press('ControlOrMeta+z')
    await button('Done').click()
    await app.radio('Single').check()
    await app.tab('Mask').click()
    await app.layer('mask').waitFor()
    const marks = async () => [await app.read(10, 10), await app.read(30, 10)]
    await eventually(marks).toEqual(['marked', 'not marked'])

    await app.drop(write(join(app.folder, 'mask.png'), encodePng(greyImage(48, 32, (x) => (x > 20 ? 255 : 0)))))
    await page.getByLabel('Use of mask.png').selectOption({ label: 'Replace the mask of scan' })
    await button('Add').click()
    await page.getByText('Replaced the mask “painted-mask.png” with “mask.png”').waitFor()
    await eventually(marks).toEqual(['not marked', 'marked'])
    await button('Undo').click()
    await eventually(marks).toEqual(['marked', 'not marked'])
  })

  test('settings are tried on the part in view, as a run would give it, and make no run', async () => {
    const app = await openWindow()
    const { page } = app
    const noisy = photograph(1, { width: 160, height: 96, grain: 40 })
    const along = async () => {
      const values = []
      for (let x = 81; x < 87; x++) values.push(+(await app.read(x, 52)))
      return values
    }
    const tried = () =>
      page
        .locator('[data-figure=trial]')
        .getByText(/^Found/)
        .waitFor()
    await app.drop(write(join(app.folder, 'dusk.png'), encodePng(noisy)))
    await app.layer('image').waitFor()
    for (let step = 0; step < 2; step++) await app.button('Zoom in').click()
    await page.getByRole('slider', { name: 'Strength', exact: true }).fill('0.25')
    await tried()
    const preview = await along()
    expect(
      await page
        .locator('.pane canvas')
        .last()
        .evaluate(({ width }) => width),
    ).toBeLessThan(160)
    expect(preview).not.toEqual([...noisy.data.subarray(52 * 160 + 81, 52 * 160 + 87)])
    await page.getByText('No runs yet').waitFor()
    await app.expectAccessible()

    await app.run()
    await app.layer('result').waitFor()
    await page
      .locator('[data-figure=noise]')
      .getByText(/^Found/)
      .waitFor()
    expect((await along()).map((value, i) => Math.abs(value - preview[i]) <= 2)).toEqual(Array(6).fill(true))
  })

  test('in a narrow window no controls overlap, and hidden tabs are pointed to', async () => {
    const app = await openWindow()
    const { page, button } = app
    await app.drop(...Object.values(writePair(app.folder)))
    await app.run()
    await app.radio('Wipe').check()
    for (const width of [940, 760, 600]) {
      await page.setViewportSize({ width, height: 720 })
      await app.tab('Files').waitFor()
      await eventually(() => page.evaluate(overlappingControls)).toEqual([])
    }
    const layers = page.locator('.viewer > .tabs-bar')
    await app.tab('Left').click()
    await layers.getByLabel('Earlier tabs').waitFor({ state: 'detached' })
    const endOfLast = () => app.tab('Energy').evaluate((tab) => tab.getBoundingClientRect().right)
    const before = await endOfLast()
    expect(before).toBeGreaterThan(600)
    await layers.getByLabel('More tabs').click()
    await layers.getByLabel('Earlier tabs').waitFor()
    expect(await endOfLast()).toBeLessThan(before - 100)
    await app.tab('Files').click()
    await button('Left view left.png').waitFor()
    await app.expectAccessible()
  })
})

/** Runs in the page: the controls of the bars that lie over another or outside their bar. */
function overlappingControls() {
  return [...document.querySelectorAll('header, .bar, .tabs-bar, .buttons, .heading.row')].flatMap((bar) => {
    const bounds = bar.getBoundingClientRect()
    const parts = [...bar.children]
      .map((part) => ({ part, box: part.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 1)
    const meet = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3
    const spills = ({ part, box }) =>
      box.right > bounds.right + 1 || (part.matches('button') && part.scrollWidth > part.clientWidth + 1)
    return parts
      .filter((one) => spills(one) || parts.some((other) => other !== one && meet(one.box, other.box)))
      .map(({ part }) => part.outerHTML.slice(0, 200))
  })
}
