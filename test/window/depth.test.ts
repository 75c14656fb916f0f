import { expect, test } from 'vitest'
import { readImage } from '../../src/formats/images/image'
import { describeInChromium, eventually, openWindow, sample } from './driver'

/** Pixels of the still life, and how far apart scripts/samples/still-life.ts puts them, in millimetres. */
const ACROSS_THE_PAINTING = {
  ends: [
    [412, 87],
    [564, 87],
  ],
  length: 240,
}
const VASE_TO_PAINTING = {
  ends: [
    [247, 280],
    [549, 106],
  ],
  length: Math.hypot(470, 204, 300),
}

describeInChromium('depth in the window', () => {
  test('a calibration that comes after the run measures the sample within 2%, in 2D and in 3D', async () => {
    const app = await openWindow()
    const { page, button } = app
    const length = () => page.locator('[data-figure=length]').textContent()
    await app.drop(sample('still-life/left.png'), sample('still-life/right.png'))
    await app.run()
    await app.layer('result').waitFor()
    await page.keyboard.press('m')
    await page.getByText('Add a calibration to measure in space').waitFor()
    await app.drop(sample('still-life/calib.txt'))
    await button('Dismiss').click()
    await app.tab('Depth').click()
    await app.layer('depth').waitFor()

    for (const known of [ACROSS_THE_PAINTING, VASE_TO_PAINTING]) {
      for (const [x, y] of known.ends) await page.mouse.click(...(await app.locate(x, y)))
      await eventually(length).toMatch(/^[\d.]+ ± [\d.]+ mm$/)
      expect(Math.abs(parseFloat(await length()) / known.length - 1)).toBeLessThan(0.02)
    }
    expect(await app.read(247, 280)).toMatch(/^1,1\d\d mm$/)
    expect(await page.locator('[data-figure=place]').innerText()).toMatch(/^X −5\d +Y 5\d +Z 1,1\d\d mm$/)
    await app.expectAccessible()

    await app.radio('3D').check()
    await page.getByText(/points · to scale|It needs WebGL/).waitFor()
    if (await page.getByText('It needs WebGL').count()) return
    const marks = page.locator('.cloud .core circle')
    const middleOf = async (locator) => {
      const { x, y, width, height } = await locator.boundingBox()
      return [x + width / 2, y + height / 2]
    }
    await eventually(() => marks.count()).toBe(2)
    const [vase, painting] = [await middleOf(marks.first()), await middleOf(marks.last())]
    await page.mouse.click(...painting)
    await page.getByText('Click the second point').waitFor()
    await page.mouse.click(...vase)
    await eventually(length).toMatch(/mm$/)
    expect(Math.abs(parseFloat(await length()) / VASE_TO_PAINTING.length - 1)).toBeLessThan(0.02)

    const [x, y] = await middleOf(page.getByRole('application', { name: 'Point cloud' }))
    await page.mouse.dblclick(...vase)
    await eventually(async () => (await middleOf(marks.first())).map((at, i) => Math.abs(at - [x, y][i]) < 4)).toEqual([
      true,
      true,
    ])

    async function covered() {
      await page.keyboard.press('ControlOrMeta+e')
      await page.getByRole('radio', { name: 'The view' }).check()
      const { data } = await readImage(await app.download(() => page.keyboard.press('Enter')))
      return data.filter((alpha, i) => i % 4 === 3 && alpha > 0).length
    }
    const whole = await covered()
    await page.getByLabel('Farthest').fill('0.2')
    expect(await covered()).toSatisfy((count) => count > 1000 && count < 0.7 * whole)
  })
})
