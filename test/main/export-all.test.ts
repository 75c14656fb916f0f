import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { scratchFolder } from '../support/cli'
import { write } from '../support/scene-files'
import { photograph } from '../window/photographs'
import { launchApp } from './support/app'
import { describeUnderElectron } from './support/screen'

describeUnderElectron('exporting many results', () => {
  test('writes them to the chosen folder, beside their originals', async () => {
    const album = scratchFolder()
    const photos = ['a', 'b'].map((name, i) => write(join(album, `${name}.png`), encodePng(photograph(i))))
    const { page, button, replace } = await launchApp(scratchFolder(), ...photos)
    await button('Run all 2').click()
    await button('Export all').click()
    const folder = page.getByRole('group', { name: 'Folder' })
    await folder.getByText('TMCM Exports').waitFor()
    await replace('dialog', 'showOpenDialog', { filePaths: [album] })
    await button('Change…').click()
    await folder.getByText(album).waitFor()
    await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click()
    await page.getByText('Exported 2 results').waitFor()
    expect(readdirSync(album)).toEqual(['a 2.png', 'a.png', 'b 2.png', 'b.png'])
  })
})
