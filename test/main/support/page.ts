import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { BRIDGE_NAME } from '../../../src/workspace/client/bridge'
import { connectOver } from '../../../src/workspace/client/connect'
import { eventually, watch } from '../../support/workbench'
import { controlsOf, PATIENCE } from '../../window/controls'

/** The window's controls, and the API by way of the page's own bridge. */
export async function takeOver(page: Page) {
  page.setDefaultTimeout(PATIENCE)
  await page
    .getByRole('button', { name: /^Project:/ })
    .or(page.getByRole('heading'))
    .first()
    .waitFor()
  let receive: (message: unknown) => void
  const connection = connectOver({
    // The clone turns a Buffer, which Playwright cannot send, into plain bytes.
    post: (message) =>
      void page.evaluate(([name, sent]) => window[name].post(sent), [BRIDGE_NAME, structuredClone(message)]),
    listen: (listener) => (receive = listener),
  })
  await page.exposeFunction('toTest', (message: unknown) => receive(message))
  await page.evaluate((name) => window[name].listen((message) => void window.toTest(message)), BRIDGE_NAME)
  return { ...controlsOf(page), ...watch(connection), page }
}

/** For an app that was started with `--remote-debugging-port=0`, and has printed its address. */
export async function attachTo(output: { stderr: string }) {
  const address = await eventually(async () => {
    const host = /DevTools listening on ws:\/\/(.+?)\//.exec(output.stderr)?.[1]
    expect(host, output.stderr).toBeDefined()
    // Playwright can hang on a window that has not yet loaded its page.
    const pages = await (await fetch(`http://${host}/json/list`)).json()
    expect(pages).toMatchObject([{ title: expect.stringContaining('TMCM Workbench') }])
    return `http://${host}`
  })
  const browser = await chromium.connectOverCDP(address, { timeout: PATIENCE })
  onTestFinished(() => browser.close())
  return takeOver(browser.contexts()[0].pages()[0])
}
