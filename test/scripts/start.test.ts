import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { launch, scratchFolder } from '../support/cli'
import { root } from '../support/paths'
import { write } from '../support/scene-files'

const NO_SANDBOX = 'echo The SUID sandbox helper binary was found, but is not configured correctly. >&2; kill -TRAP $$'

test.runIf(process.platform === 'linux').each([
  ['There is no display', '', ''],
  ['ELECTRON_OVERRIDE_DIST_PATH holds no electron', ':99', ''],
  ['Electron could not start', ':99', 'exit 1'],
  ["/chrome-sandbox'\n\nElectron could not start", ':99', NO_SANDBOX],
])('start says %j, serves the window, and ends with its server', async (reason, DISPLAY, electron) => {
  const folder = scratchFolder()
  if (electron) chmodSync(write(join(folder, 'electron'), `#!/bin/sh\n${electron}\n`), 0o755)
  // With this folder to look in, Electron's package downloads nothing.
  const env = { ...process.env, HOME: folder, DISPLAY, WAYLAND_DISPLAY: '', ELECTRON_OVERRIDE_DIST_PATH: folder }
  const args = ['--import', 'tsx', 'scripts/start.ts', '--projects', folder]
  // The script passes SIGTERM on to its server, which SIGKILL would leave running.
  const { child, output, ended } = launch(process.execPath, args, { cwd: root, env, killSignal: 'SIGTERM' })
  await vi.waitUntil(() => output.stdout.endsWith('\n'), { timeout: 100_000 })
  expect(output.stderr).toContain(`${reason}, so the window is served for a browser.\n`)
  expect(output.stderr.includes(`sudo chmod 4755 '${folder}/chrome-sandbox'`)).toBe(electron === NO_SANDBOX)
  expect(await (await fetch(output.stdout)).text()).toContain('<script')
  child.kill('SIGINT')
  await ended
  await expect(fetch(output.stdout)).rejects.toThrow()
})
