import type { Locator, Page } from 'playwright-core'

type Name = string | RegExp

/** The window's controls as a user knows them, by role and name. */
interface Controls {
  button(name: Name): Locator
  tab(name: Name): Locator
  radio(name: Name): Locator
  region(name: Name): Locator
  /** The viewer, once it shows this layer. */
  layer(name: string): Locator
  /** The chosen run's status, once it reads so. */
  status(text: Name): Locator
  choose(menu: Name, entry: Name): Promise<void>
  /** Drags files and folders from the disk onto the window. */
  drop(...paths: string[]): Promise<void>
  /** Returns the path of the file that `act` makes the browser download. */
  download(act: () => Promise<unknown>): Promise<string>
  set(group: string, label: string, value: string): Promise<void>
  /** Presses Run, and waits until a new run has ended by itself. */
  run(): Promise<void>
  /** Where a pixel of the image is on the screen. */
  locate(x: number, y: number): Promise<[number, number]>
  /** What the viewer reads out for a pixel under the pointer. */
  read(x: number, y: number): Promise<string>
}

/** How long to wait for anything, on a machine that may be slow and busy. */
export const PATIENCE = 120_000
export const ENDED = /Finished|Converged|Optimal/

export function controlsOf(page: Page): Controls {
  const named =
    (role: Parameters<Page['getByRole']>[0]) =>
    (name: Name): Locator =>
      page.getByRole(role, { name, exact: true })
  const [button, tab, radio, region] = (['button', 'tab', 'radio', 'region'] as const).map(named)
  const status = (hasText: Name): Locator => region('Chosen run').getByRole('status').filter({ hasText })

  async function locate(x: number, y: number): Promise<[number, number]> {
    // The view is fitted again in the frame after its pane changes size.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
    const plane = page.locator('.pane > .image-plane').first()
    const box = (await plane.boundingBox())!
    const zoom = box.width / (await plane.evaluate((element) => element.clientWidth))
    return [box.x + (x + 0.5) * zoom, box.y + (y + 0.5) * zoom]
  }

  return {
    button,
    tab,
    radio,
    region,
    status,
    locate,
    layer: (name) => page.locator(`[aria-busy=false] > [data-layer=${name}]`).last(),

    async choose(menu, entry) {
      await button(menu).click()
      await page.getByRole('menuitem', { name: entry }).click()
    },

    async drop(...files) {
      const session = await page.context().newCDPSession(page)
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
        await session.send('Input.dispatchDragEvent', {
          type,
          x: 600,
          y: 300,
          data: { items: [], files, dragOperationsMask: 1 },
        })
      await session.detach()
    },

    async download(act) {
      const [file] = await Promise.all([page.waitForEvent('download'), act()])
      return file.path()
    },

    async set(group, label, value) {
      await tab('Settings').click()
      const heading = page.getByRole('heading').getByRole('button', { name: group })
      if ((await heading.getAttribute('aria-expanded')) === 'false') await heading.click()
      const field = page.getByLabel(label, { exact: true })
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption(value)
      else await field.fill(value)
      await field.blur()
    },

    async run() {
      await tab('Result').click()
      const heading = region('Chosen run').getByRole('heading')
      const [before = '\0'] = await heading.allTextContents()
      await button('Run').click()
      await heading.filter({ hasNotText: before }).waitFor()
      await status(ENDED).waitFor()
    },

    async read(x, y) {
      await page.mouse.move(...(await locate(x, y)))
      return page.locator('[data-figure=pixel]').last().innerText()
    },
  }
}
