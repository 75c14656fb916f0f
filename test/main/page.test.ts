import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { onTestFinished, test } from 'vitest'
import { BRIDGE_NAME } from '../../src/workspace/client/bridge'
import { scratchFolder } from '../support/cli'
import { describeInChromium, newPage } from '../window/driver'
import { visitDesktop } from './journey'
import { startOnStandIn } from './start-app'

/** Chromium knows nothing of the app's scheme, so its handler answers on loopback. */
async function serveScheme({ protocol, window }) {
  const [, handle] = protocol.handle.mock.lastCall
  const server = createServer(async ({ url }, response) => {
    const answer = await handle({ url: new URL(url, window.url).href })
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}/`
}

/** Carries the preload script's bridge into the page, as contextBridge does. Dropped files lie in `folder`. */
async function exposeBridge(page, folder: string) {
  const bridge = globalThis[BRIDGE_NAME]
  await page.exposeFunction('toMain', bridge.post)
  await page.exposeFunction('grant', (name) => bridge.pathOf(new File([], name)))
  bridge.listen((message) => page.evaluate((given) => window.toPage(given), message).catch(() => undefined))
  await page.addInitScript(
    ([name, prefix]) => {
      window[name] = {
        post: (message) => void window.toMain(structuredClone(message)),
        listen: (listener) => (window.toPage = listener),
        pathOf: (file) => (window.grant(prefix + file.name), prefix + file.name),
      }
    },
    [BRIDGE_NAME, join(folder, '/')],
  )
}

describeInChromium('the desktop app on the stand-in', () => {
  test('takes a drop, runs from its menu, and exports through its dialog', async () => {
    const folder = scratchFolder()
    const app = await startOnStandIn()
    const page = await newPage()
    await exposeBridge(page, folder)
    await page.goto(await serveScheme(app))
    await visitDesktop(
      page,
      {
        chooseFromMenu: (command) =>
          app
            .menu()
            .find(({ id }) => id === command)
            .click(),
        willOpen: (filePaths) => app.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths }),
        willSave: (filePath) => app.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath }),
      },
      folder,
    )
  })
})
