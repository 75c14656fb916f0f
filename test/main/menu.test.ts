import { expect, test } from 'vitest'
import { COMMANDS } from '../../src/workspace/client/commands'
import { scratchFolder } from '../support/cli'
import { writePair } from '../support/scene-files'
import { eventually } from '../support/workbench'
import { ENDED } from '../window/controls'
import { launchApp } from './support/app'
import { describeUnderElectron, focusOn, HAS_X11, press, readClipboard } from './support/screen'

const ALWAYS = [
  'new-project',
  'open-project',
  'add-files',
  'add-folder',
  'synthetic-model',
  'toggle-theme',
  'shortcuts',
]

async function launchWithPair() {
  const { left, right } = writePair(scratchFolder())
  const app = await launchApp(scratchFolder(), left, right)
  await app.layer('left').waitFor()
  return app
}

describeUnderElectron('the native menu', () => {
  test('has every command, each shortcut once, and the recent projects', async () => {
    const { api, electron, button } = await launchApp()
    await api.createProject('Cups & plates')
    const menu = await electron.evaluateHandle(
      ({ Menu }) =>
        () =>
          Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu!.items),
    )
    const recent = await menu.evaluateHandle(
      (items) => () => items().find(({ label }) => label === 'Open Recent')!.submenu!.items,
    )
    const labels = () => recent.evaluate((items) => items().map(({ label }) => label))
    await eventually(async () => expect(await labels()).toEqual(['Cups && plates']))
    await recent.evaluate((items) => void items()[0].click())
    await button(/^Project: Cups & plates/).waitFor()

    const entries = await menu.evaluate((items) => items().map(({ id, accelerator }) => ({ id, accelerator })))
    expect(entries.flatMap(({ id }) => id ?? []).sort()).toEqual(Object.keys(COMMANDS).sort())
    const shortcuts = entries.flatMap(({ accelerator }) => accelerator ?? [])
    expect(new Set(shortcuts).size).toBe(shortcuts.length)
  })

  test('greys out what does not apply', async () => {
    const { enabledCommands, chooseFromMenu, drop, status, page, api } = await launchApp()
    const offers = (matcher) => eventually(async () => expect(await enabledCommands()).toEqual(matcher))
    await offers(ALWAYS)

    const { left, right } = writePair(scratchFolder())
    await drop(left, right)
    await offers(expect.arrayContaining(['run', 'swap-views', 'zoom-in', 'rename-project']))
    for (const command of ['stop', 'continue', 'copy-command', 'undo', 'redo'])
      expect(await enabledCommands()).not.toContain(command)

    await chooseFromMenu('run')
    await status(ENDED).waitFor()
    await offers(expect.arrayContaining(['export', 'continue', 'copy-command']))
    // The menu is built anew when the recent projects change.
    const before = await enabledCommands()
    await api.createProject('Another')
    await api.listProjects()
    expect(await enabledCommands()).toEqual(before)

    await chooseFromMenu('shortcuts')
    await offers([])
    await page.keyboard.press('Escape')
    await offers(before)

    await chooseFromMenu('rename-project')
    await page.getByRole('dialog').getByRole('textbox').focus()
    await offers(['undo', 'redo'])
    await page.keyboard.press('Escape')
    await chooseFromMenu('delete-project')
    await offers(expect.arrayContaining(['undo']))
  })

  test.runIf(HAS_X11)('answers real keys, and copies the command line with no gesture in the page', async () => {
    const { page, status, electron } = await launchWithPair()
    await focusOn(/TMCM Workbench/)
    await press('ctrl+Return')
    await status(ENDED).waitFor()

    // Playwright's own scripts count as gestures, so from here on the page is asked through Electron.
    const ask = (script: string) =>
      electron.evaluate(({ webContents }, code) => webContents.getAllWebContents()[0].executeJavaScript(code), script)
    await eventually(async () => expect(await ask('navigator.userActivation.isActive')).toBe(false))
    await electron.evaluate(({ Menu }) => void Menu.getApplicationMenu()!.getMenuItemById('copy-command')!.click())
    await eventually(async () => expect(await ask('document.body.innerText')).toContain('Copied the command'))
    expect(await readClipboard()).toMatch(/^tmcm stereo .*left\.png/)

    await press('ctrl+n')
    const field = page.getByRole('dialog').getByRole('textbox')
    await field.fill('')
    await press('ctrl+v')
    await eventually(async () => expect(await field.inputValue()).toMatch(/^tmcm stereo/))
    await press('ctrl+z')
    await eventually(async () => expect(await field.inputValue()).toBe(''))
  })
})
