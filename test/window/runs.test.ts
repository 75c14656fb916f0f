import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readDisparity } from '../../src/formats/images/disparity'
import { scoreDisparity } from '../../src/vision/scores/disparity-scores'
import { writePair } from '../support/scene-files'
import { ENDED } from './controls'
import { describeInChromium, eventually, openWindow, sample } from './driver'

/** Starts a run on the sample pair that takes minutes in many short moves, and waits for its first energy. */
async function startSlowRun(app) {
  await app.radio('Paper').check()
  await app.set('Disparities', 'Disparities', '160')
  await app.set('Cliques', 'Segmentation', 'none')
  await app.set('Smoothness', 'Distance', 'quadratic')
  await app.set('Smoothness', 'Truncation M', '400')
  await app.set('Solver', 'Solver', 'range-expansion')
  await app.set('Solver', 'Interval', '1')
  await app.set('Solver', 'Threads', '1')
  await app.tab('Result').click()
  await app.button('Run').click()
  await app.status('Running').waitFor()
  await app.page.locator('[data-figure=energy]').getByText(/\d/).waitFor()
}

/** A pair whose upper half is at disparity 2 and whose lower half is at 5. */
async function openWithSmallPair() {
  const app = await openWindow()
  await app.drop(...Object.values(writePair(app.folder)))
  await app.layer('left').waitFor()
  await app.set('Disparities', 'Disparities', '8')
  return app
}

describeInChromium('runs in the window', () => {
  test('the sample pair is dropped, run, stopped, compared, exported, and there again after a restart', async () => {
    const app = await openWindow()
    const { page, button, radio, region } = app
    await app.expectAccessible()
    await app.drop(sample('still-life/left.png'), sample('still-life/right.png'))
    await app.layer('left').waitFor()
    await app.run()
    await app.layer('result').waitFor()
    expect(await region('Energy').innerText()).toMatch(/at most [\d.]+% above the optimum/i)
    await app.expectAccessible()

    await button('Export').click()
    await page.getByRole('radio', { name: 'PFM' }).check()
    await app.expectAccessible()
    const download = page.waitForEvent('download')
    await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click()
    const disparity = await readDisparity(await (await download).path())
    const truth = await readDisparity(sample('still-life/truth.pfm'))
    expect(scoreDisparity(disparity, truth).nonOccluded.bad2).toBeLessThan(15)
    expect(parseFloat(await app.read(260, 270))).toBeCloseTo(disparity.data[270 * 640 + 260], 0)
    // The near table is painted in warm colours, and the far wall in cold ones.
    const [table, wall] = await page.locator('.pane canvas').evaluate((canvas: HTMLCanvasElement) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!
      copy.drawImage(canvas, 0, 0)
      return [460, 60].map((y) => copy.getImageData(90, y, 1, 1).data).map(([red, , blue]) => red - blue)
    })
    expect([Math.sign(table), Math.sign(wall)]).toEqual([1, -1])

    await startSlowRun(app)
    await page.getByRole('application', { name: 'Run 2' }).waitFor()
    expect(app.workerPids()).toHaveLength(1)
    await button('Stop').click()
    await app.status('Stopped').waitFor()

    await radio('Wipe').check()
    await region('Comparison').getByRole('row', { name: 'Preset standard paper' }).waitFor()
    await region('Comparison').getByText('not the same function').waitFor()
    await page.getByText('Run 1 · Disparity').waitFor()
    await app.expectAccessible()
    await radio('Diff').check()
    await page.getByText('Run 2 minus Run 1 · Disparity').waitFor()
    await radio('Split').check()
    await eventually(() => page.locator('.pane').count()).toBe(2)
    await page.getByTitle(/^Actual pixels/).click()
    await button('Zoom in').click()
    const transforms = await page.locator('.image-plane').evaluateAll((all) => all.map(({ style }) => style.transform))
    expect(transforms).toEqual([expect.stringContaining('scale(2)'), transforms[0]])

    const energy = await page.locator('[data-figure=energy]').innerText()
    const saved = () => app.filesNamed('.json').map((path) => readFileSync(path, 'utf8'))
    await eventually(() => saved().join()).toMatch(/"zoom": ?(2|1\.9999)/)
    await app.restart()
    await app.status('Stopped').waitFor()
    expect(await page.locator('[data-figure=energy]').innerText()).toBe(energy)
    await eventually(() => page.locator('.pane').count()).toBe(2)
    expect(await radio('Paper').isChecked()).toBe(true)
    await button('200%').waitFor()
  })

  test('a killed worker fails its own run, which can be retried', async () => {
    const app = await openWindow()
    await app.button(/^Still life/).click()
    await startSlowRun(app)
    const [worker] = app.workerPids()
    process.kill(worker, 'SIGKILL')
    await app.status('Failed').waitFor()
    expect(await app.region('Chosen run').getByRole('alert').innerText()).toMatch(/worker/i)
    await app.expectAccessible()
    await app.button('Retry').click()
    await app.layer('result').waitFor()
    expect(app.workerPids()).toEqual([expect.not.toSatisfy((pid) => pid === worker)])
    await app.page.keyboard.press('ControlOrMeta+.')
    await app.status('Stopped').waitFor()
  })

  test('a sweep fills a grid, and its runs sort, plot and outlive a damaged one', async () => {
    const app = await openWithSmallPair()
    const { page, button, tab } = app
    await button('Sweep').click()
    await page.getByLabel('Values for the columns').fill('4, many')
    await button('Start sweep').click()
    await page.getByRole('alert').getByText('"many", but must be a number').waitFor()
    await page.getByLabel('Values for the columns').fill('4, 40')
    await page.getByLabel('Setting for the rows').selectOption('truncation')
    await page.getByLabel('Values for the rows').fill('1 3')
    await app.expectAccessible()
    await button('Start sweep').click()
    const cells = page.getByRole('table', { name: 'Sweep' }).getByRole('button', { name: /% E [\d,.]+ [\d.]+ s/ })
    await eventually(() => cells.count()).toBe(4)
    await page.getByText('Energies are not comparable').waitFor()
    await app.expectAccessible()
    await cells.last().click()

    await tab('Runs').click()
    const table = page.getByRole('table', { name: 'Runs' })
    expect(await table.locator('.chosen').innerText()).toMatch(/weight 40, truncation M 3/)
    const energies = async () =>
      (await table.locator('td.energy').allInnerTexts()).map((text) => +text.replace(/,/g, ''))
    await table.getByRole('button', { name: 'Energy' }).click()
    const rising = await energies()
    expect(rising).toEqual(rising.toSorted((a, b) => a - b))
    await table.getByRole('button', { name: 'Energy' }).click()
    expect(await energies()).toEqual(rising.toReversed())
    await app.choose('More for Run 4', 'Copy as command line')
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^tmcm stereo .*--weight[ =]40/)

    await app.restart(() => writeFileSync(app.filesNamed('run.json')[0], '{"formatVersion'))
    await tab('Runs').click()
    await tab('Result').click()
    await table.getByRole('row', { name: 'Damaged' }).click()
    expect(await table.getByRole('row', { name: ENDED }).count()).toBe(3)
    await button('Retry').click()
    await app.status(ENDED).waitFor()
  })

  test('the slider solves again in one draft, and the probe explains a pixel', async () => {
    const app = await openWithSmallPair()
    const { page, button, tab, region } = app
    await app.set('Smoothness', 'Weight', '-1')
    await page.getByRole('alert').getByText('Must be a number from 0').waitFor()
    await app.expectAccessible()
    await app.run()
    for (let step = 0; step < 5; step++) await page.getByLabel('Smoothness').press('ArrowRight')
    const weight = await page.locator('output').innerText()
    const rows = page.getByRole('table', { name: 'Runs' }).locator('tbody tr')
    await eventually(() => rows.allInnerTexts()).toEqual([
      expect.stringMatching(`(${ENDED.source})[^]*weight ${weight}\\b`),
      expect.stringContaining('Run 1'),
    ])
    await button('Keep draft').click()
    await button('Continue').waitFor()

    await page.mouse.click(...(await app.locate(40, 30)))
    await region('Probed pixel')
      .getByText(/Match at x = (35|34\.[89])/)
      .waitFor()
    await page.getByRole('img', { name: 'Data cost at each disparity' }).waitFor()
    expect(await region('Probed pixel').innerText()).toMatch(/costs [\d,.]+ to [^]*Cost of the chosen disparity\s+\d/)
    await region('Clique').waitFor()
    await page.keyboard.press('Shift+ArrowLeft')
    await page.getByRole('heading', { name: 'Pixel 39, 30' }).waitFor()
    await app.expectAccessible()
    for (const layer of ['Anaglyph', 'Truth', 'Segments', 'Error', 'Confidence', 'Occlusion', 'Energy']) {
      await tab(layer).click()
      await app.layer(layer.toLowerCase()).waitFor()
    }
    await tab('Truth').click()
    await app.layer('truth').waitFor()
    expect([await app.read(30, 5), await app.read(30, 35)]).toEqual(['2 px', '5 px'])
    await app.radio('3D').check()
    await page.getByText(/Run 2 · [\d,]+ points|It needs WebGL/).waitFor()
  })

  test('swapped views get a warning, and one click fixes them', async () => {
    const app = await openWindow()
    await app.drop(...Object.values(writePair(app.folder, { width: 160, height: 100, upper: 6, lower: 12 })))
    await app.button('Swap').click()
    await app.button(/Left view right.png/).waitFor()
    await app.run()
    await app.region('Chosen run').getByRole('note').getByRole('button', { name: /swap/i }).click()
    await app.button(/Left view left.png/).waitFor()
    await app.page.getByRole('application', { name: 'Run 2' }).waitFor()
    await app.status(ENDED).waitFor()
    await eventually(async () => Math.round(parseFloat(await app.read(80, 80)))).toBe(12)
    expect(await app.region('Chosen run').getByRole('button', { name: /swap/i }).count()).toBe(0)
  })

  test('the solvers race on a synthetic model', async () => {
    const app = await openWindow()
    const { page, button } = app
    await app.radio('Dark theme').check()
    await button(/^Race the solvers/).click()
    await page.getByLabel('Lattice side').fill('8')
    await button('Generate and race').click()
    await page.getByRole('alert').getByText('cannot be larger').waitFor()
    await app.expectAccessible()
    await page.getByLabel('Clique side').fill('3')
    await button('Generate and race').click()
    const legend = page.getByRole('group', { name: 'Runs in the plot' })
    await eventually(() => legend.getByRole('checkbox', { name: /[a-z] [\d,]+$/, checked: true }).count()).toBe(5)
    expect(await legend.innerText()).toMatch(/cooccurrence[^]*parsimonious[^]*alpha-expansion[^]*range-exp[^]*auto/)
    await app.layer('result').waitFor()
    await app.radio('Cliques').check()
    await page.getByLabel('Logarithmic time').check()
    await app.expectAccessible()
    await app.tab('Runs').click()
    await eventually(() => page.getByRole('row', { name: ENDED }).count()).toBe(5)
    expect(await page.getByText('Energies are not comparable').count()).toBe(0)
    await app.expectAccessible()
  })
})
