import axe from 'axe-core'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest'
import { startServer } from '../../src/server/server'
import { buildDir, root } from '../support/paths'
import { findChromium, launchChromium, NO_CHROMIUM } from './chromium'
import { controlsOf, PATIENCE } from './controls'

let browser: Browser

export const sample = (...parts: string[]) => join(root, 'resources/samples', ...parts)
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 25 })

/** A suite in real Chromium. Without one it is skipped and says so, but under CI it fails. */
export function describeInChromium(name: string, suite: () => void) {
  if (!findChromium() && !process.env.CI) {
    console.warn(`Skipped "${name}". ${NO_CHROMIUM}`)
    return describe.skip(name, suite)
  }
  return describe(name, { timeout: 4 * PATIENCE }, () => {
    beforeAll(async () => void (browser = await launchChromium()))
    afterAll(() => browser?.close())
    suite()
  })
}

/** The test fails if the page throws, or breaks its content security policy. */
export async function newPage() {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  const faults: string[] = []
  page.setDefaultTimeout(PATIENCE)
  page.on('pageerror', (error) => faults.push(String(error)))
  page.on('console', (message) => {
    if (/Content Security Policy|^(Type|Range|Reference)Error/.test(message.text())) faults.push(message.text())
  })
  onTestFinished(async () => {
    await page.close()
    expect(faults).toEqual([])
  })
  return page
}

/** A first launch of the real server. */
export async function openWindow() {
  const folder = mkdtempSync(join(tmpdir(), 'tmcm-window-'))
  const start = () => startServer({ buildFolder: buildDir, projectsFolder: join(folder, 'projects') })
  let server = await start()
  onTestFinished(async () => {
    await server.close()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  })
  const page = await newPage()
  await page.goto(server.url)
  await page.getByRole('heading', { name: /^Drop a stereo pair/ }).waitFor()

  return {
    ...controlsOf(page),
    page,
    folder,
    filesNamed: (ending: string) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((path) => path.endsWith(ending))
        .map((path) => join(folder, path))
        .sort(),
    workerPids: () => server.workerPids(),

    async restart(whileDown = () => {}) {
      await server.close()
      await page.getByRole('alert').getByText('The connection is lost').waitFor()
      whileDown()
      server = await start()
      await page.goto(server.url)
    },

    async expectAccessible() {
      if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
      const found = await page.evaluate(async () => {
        // A message that is fading out has, for that moment, little contrast.
        const { violations } = await window.axe.run({ exclude: '.notice.done' }, { resultTypes: ['violations'] })
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`))
      })
      expect(found).toEqual([])
    },
  }
}
