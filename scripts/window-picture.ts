// Takes the README's picture of the built window. It shows a run's time, so let the machine be idle.
// Usage: npx tsx scripts/window-picture.ts
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { startServer } from '../src/server/server'
import { launchChromium } from '../test/window/chromium'
import { controlsOf, PATIENCE } from '../test/window/controls'

const root = join(import.meta.dirname, '..')
const projectsFolder = mkdtempSync(join(tmpdir(), 'tmcm-picture-'))
const server = await startServer({ buildFolder: join(root, 'out'), projectsFolder })
const browser = await launchChromium()
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: 'dark' })
  const { button, choose, layer, locate, radio, region, run } = controlsOf(page)
  page.setDefaultTimeout(PATIENCE)
  await page.goto(server.url)
  await button(/^Noisy picture/).click()
  await layer('image').waitFor()
  await choose('Add', 'Still life')
  await layer('left').waitFor()
  for (const preset of ['Fast', 'Standard']) {
    await radio(preset).check()
    await run()
  }
  await region('Scores').waitFor()
  await radio('Wipe').check()
  await page.getByLabel('Compare with').selectOption('layer:left')
  await button('Measure').click()
  for (const x of [412, 564]) await page.mouse.click(...(await locate(x, 87)))
  await page.locator('[data-figure=length]').getByText('mm').waitFor()
  await page.mouse.move(100, 500)
  await layer('result').waitFor()
  await sharp(await page.screenshot())
    .png({ compressionLevel: 9, adaptiveFiltering: true })
    .toFile(join(root, 'docs/images/workbench.png'))
} finally {
  await browser.close()
  await server.close()
  rmSync(projectsFolder, { recursive: true, force: true })
}
