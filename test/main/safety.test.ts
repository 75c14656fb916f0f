import { expect, test } from 'vitest'
import { MESSAGE_CHANNEL } from '../../src/workspace/client/bridge'
import { launchApp } from './support/app'
import { describeUnderElectron } from './support/screen'

describeUnderElectron('the page', () => {
  test('has no Node, no permissions and no way out, and it alone is answered', async () => {
    const { page, electron, api } = await launchApp()
    const contents = await electron.evaluateHandle(({ webContents }) => webContents.getAllWebContents()[0])
    const preferences = await contents.evaluate((own) => own.getLastWebPreferences())
    expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false })
    expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([])
    await expect(page.evaluate(() => navigator.clipboard.readText())).rejects.toThrow(/denied/)
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied')
    await expect(api.createProject({})).rejects.toThrow(/was refused/)

    const url = page.url()
    const load = (address: string) =>
      electron.evaluate(async ({ net }, wanted) => {
        const { status, headers } = await net.fetch(wanted)
        return { status, policy: headers.get('content-security-policy') }
      }, address)
    expect(await load(url)).toEqual({ status: 200, policy: expect.stringMatching(/^default-src 'none'/) })
    expect((await load(`${url}..%2Fmain%2Findex.js`)).status).toBe(404)

    // No other page can be made, so its messages are made up.
    const answered = await electron.evaluate(
      ({ ipcMain }, [sender, channel]) => {
        const own = { sender, senderFrame: { url: sender.getURL(), parent: null } }
        const events = {
          otherWindow: { ...own, sender: {} },
          goneFrame: { ...own, senderFrame: null },
          innerFrame: { ...own, senderFrame: { url: sender.getURL(), parent: {} } },
          otherPage: { ...own, senderFrame: { url: 'app://workbench.other/', parent: null } },
          own,
        }
        const [ids, send] = [[] as string[], sender.send]
        return new Promise((resolve) => {
          sender.send = (name, message) => {
            if (!(message.i in events)) return send.call(sender, name, message)
            ids.push(message.i)
            if (message.i === 'own') resolve(ids)
          }
          for (const [i, event] of Object.entries(events)) ipcMain.emit(channel, event, { t: 'q', i, m: 'none', a: [] })
        })
      },
      [contents, MESSAGE_CHANNEL] as const,
    )
    expect(answered).toEqual(['own'])

    expect(await page.evaluate((address) => window.open(address) === null, url)).toBe(true)
    const prevented = await contents.evaluate(
      (own) =>
        new Promise((resolve) => {
          own.once('will-navigate', (event) => resolve(event.defaultPrevented))
          void own.executeJavaScript('location.assign("elsewhere.html")')
        }),
    )
    expect(prevented).toBe(true)
  })
})
