import { chmodSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import sharp from 'sharp'
import { expect, inject, test } from 'vitest'
import { readDisparity } from '../../src/formats/images/disparity'
import { launch, scratchFolder } from '../support/cli'
import { root } from '../support/paths'
import { write, writePair } from '../support/scene-files'
import { ENDED } from '../window/controls'
import { NO_SANDBOX } from './support/app'
import { attachTo } from './support/page'
import { answerFileDialog, describeUnderElectron, environmentFor, focusOn, HAS_X11, press } from './support/screen'

/** Stands in for fpm, which makes the Debian archive and would be downloaded. */
const FPM = '#!/bin/sh\nwhile [ "$1" != --package ]; do shift; done; echo archive > "$2"\n'

/** Packages the build around the Electron that the tests use, and returns the program. */
async function packageApp(): Promise<string> {
  const [output, dist] = [scratchFolder(), dirname(inject('electron')!)]
  const version = readFileSync(join(dist, 'version'), 'utf8').trim()
  const settings = [`-c.electronDist=${dist}`, `-c.electronVersion=${version}`, `-c.directories.output=${output}`]
  const args = ['node_modules/electron-builder/cli.js', '--linux', 'dir', 'deb', '--x64', ...settings]
  const env = { ...process.env, CUSTOM_FPM_PATH: write(join(output, 'fpm'), FPM) }
  chmodSync(env.CUSTOM_FPM_PATH, 0o755)
  const { status, stdout, stderr } = await launch(process.execPath, args, { cwd: root, env }).ended
  expect(status, stdout + stderr).toBe(0)
  return join(output, 'linux-unpacked/tmcm-workbench')
}

describeUnderElectron('the packaged app', () => {
  test.runIf(HAS_X11)('solves a dropped pair of JPEG files, exports it and quits', async () => {
    const [home, folder] = [scratchFolder(), scratchFolder()]
    const { left, right } = writePair(folder)
    const views = [join(folder, 'left.jpg'), join(folder, 'right.jpg')]
    await Promise.all([left, right].map((path, side) => sharp(path).jpeg({ quality: 100 }).toFile(views[side])))

    const program = await packageApp()
    const profile = readFileSync(join(dirname(program), 'resources/apparmor-profile'), 'utf8')
    expect(profile).toMatch(/\/tmcm-workbench" .*\{\s+userns,/)

    // Its fuses keep Playwright out of the main process, so it is worked as a user would.
    const args = [NO_SANDBOX, '--remote-debugging-port=0']
    const { output, ended } = launch(program, args, { cwd: home, env: environmentFor(home) })
    const { page, drop, layer, status, radio, button } = await attachTo(output)
    await drop(...views)
    await layer('left').waitFor()
    await button('Run').click()
    await status(ENDED).waitFor()
    await layer('result').waitFor()

    await focusOn(/TMCM Workbench/)
    await press('ctrl+e')
    await radio(/PFM/).check()
    await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click()
    await answerFileDialog(/^Export$/, join(folder, 'result.pfm'), 'Save')
    await page.getByText('Exported result.pfm').waitFor()
    const { data } = await readDisparity(join(folder, 'result.pfm'))
    expect([data[10 * 64 + 30], data[30 * 64 + 30]].map(Math.round)).toEqual([2, 5])

    await focusOn(/TMCM Workbench/)
    await press('ctrl+q')
    expect((await ended).status).toBe(0)
  })
})
