import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { SETTINGS_PAGE, settingsPage } from '../../scripts/settings-page'

test('the page of settings is current (npm run docs:settings writes it)', async () => {
  expect(readFileSync(SETTINGS_PAGE, 'utf8').replaceAll('\r\n', '\n')).toBe(await settingsPage())
})
