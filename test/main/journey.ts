import { join } from 'node:path'
import type { Page } from 'playwright-core'
import sharp from 'sharp'
import { expect } from 'vitest'
import type { Command } from '../../src/workspace/client/commands'
import { readDisparity } from '../../src/formats/images/disparity'
import { writePair } from '../support/scene-files'
import { controlsOf, ENDED } from '../window/controls'

/** What a test does in place of the user, outside the page. */
export interface Desktop {
  chooseFromMenu(command: Command): unknown
  /** Answers the next dialog. */
  willOpen(paths: string[]): unknown
  willSave(path: string): unknown
}

/** One visit to the desktop app, the same under Electron and on the stand-in. `folder` is empty. */
export async function visitDesktop(page: Page, desktop: Desktop, folder: string) {
  const { button, drop, layer, status, radio } = controlsOf(page)
  await page.getByRole('heading', { name: /^Drop a stereo pair/ }).waitFor()
  expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([])

  // A JPEG is read by sharp, whose native build must not be loaded under Electron on Linux.
  const { left, right } = writePair(join(folder, 'lossless'))
  const views = [join(folder, 'left.jpg'), join(folder, 'right.jpg')]
  await Promise.all([left, right].map((path, side) => sharp(path).jpeg({ quality: 100 }).toFile(views[side])))
  await drop(...views)
  await layer('left').waitFor()
  await desktop.chooseFromMenu('run')
  await status(ENDED).waitFor()
  await layer('result').waitFor()

  await desktop.willOpen([join(folder, 'lossless/truth.pfm')])
  await desktop.chooseFromMenu('add-files')
  await page.getByRole('region', { name: 'Scores' }).waitFor()

  await desktop.willSave(join(folder, 'result.pfm'))
  await desktop.chooseFromMenu('export')
  await radio(/PFM/).check()
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click()
  await page.getByText('Exported result.pfm').waitFor()
  const { data } = await readDisparity(join(folder, 'result.pfm'))
  expect([data[10 * 64 + 30], data[30 * 64 + 30]].map(Math.round)).toEqual([2, 5])

  await button(/^Project:/).click()
  await page.getByRole('menuitem', { name: 'Show in folder' }).waitFor()
}
