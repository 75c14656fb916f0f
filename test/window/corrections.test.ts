import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cli, launch } from '../support/cli'
import { writePair } from '../support/scene-files'
import { describeInChromium, eventually, openWindow } from './driver'

describeInChromium('corrections in the window', () => {
  test('a correction is painted, undone, there again after a restart, and repeated by its command line', async () => {
    const app = await openWindow()
    const { page, button, radio } = app
    // The upper half is at disparity 2, and the lower at 5.
    await app.drop(...Object.values(writePair(app.folder, { width: 128, height: 96 })))
    await app.layer('left').waitFor()
    await app.set('Disparities', 'Disparities', '8')
    await app.run()
    const disparityAt = async (x, y) => Math.round(Number(/(-?[\d.]+) px/.exec(await app.read(x, y))?.[1]))
    const click = async (x, y) => page.mouse.click(...(await app.locate(x, y)))

    await app.tab('Correct').click()
    await radio('Depth').check()
    await click(60, 80)
    await page.mouse.move(...(await app.locate(40, 20)))
    await page.mouse.down()
    await page.mouse.move(...(await app.locate(80, 20)), { steps: 4 })
    await page.mouse.up()
    await eventually(() => disparityAt(60, 20)).toBe(5)
    await app.expectAccessible()

    await page.keyboard.press('ControlOrMeta+z')
    await eventually(() => disparityAt(60, 20)).toBe(2)
    await button('Redo correction').click()
    await eventually(() => disparityAt(60, 20)).toBe(5)
    await button('Leave out depth 1').click()
    await eventually(() => disparityAt(60, 20)).toBe(2)
    await button('Apply depth 1').click()

    await radio('Pin').check()
    await click(100, 70)
    await app.layer('right').waitFor()
    const plane = (await app.layer('right').locator('.image-plane').first().boundingBox())!
    await page.mouse.click(plane.x + (93.5 * plane.width) / 128, plane.y + (70.5 * plane.height) / 96)
    await eventually(() => disparityAt(100, 70)).toBe(7)
    await radio('Erase').check()
    await click(100, 70)
    await eventually(() => disparityAt(100, 70)).toBe(5)

    await app.restart()
    await button('Erase depth 1').waitFor()
    await eventually(() => disparityAt(60, 20)).toBe(5)

    await app.tab('Result').click()
    await app.choose('More for this run', 'Copy as command line')
    const copied = () => page.evaluate(() => navigator.clipboard.readText())
    await eventually(copied).toMatch(/--corrections/)
    const words = (await copied()).match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))
    const out = join(app.folder, 'repeated')
    expect((await launch(process.execPath, [cli, ...words.slice(1, -1), out]).ended).status).toBe(0)
    const projects = join(app.folder, 'projects')
    const last = readdirSync(projects, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('disparity.pfm'))
      .sort()
      .at(-1)
    expect(readFileSync(join(out, 'disparity.pfm')).equals(readFileSync(join(projects, last)))).toBe(true)
  })
})
