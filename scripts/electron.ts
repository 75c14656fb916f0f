import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename } from 'node:path'

const DOWNLOAD_LIMIT_MS = 300_000

/** Electron's binary: the one in ELECTRON_OVERRIDE_DIST_PATH, or else its package's, which is downloaded on first use. */
export function findElectron(): { binary: string } | { obstacle: string } {
  const { status, stdout } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    cwd: new URL('.', import.meta.url),
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  })
  if (status !== 0) return { obstacle: "Electron's binary is missing and could not be downloaded" }
  const binary = stdout.trim().split('\n').at(-1)!
  return existsSync(binary) ? { binary } : { obstacle: `ELECTRON_OVERRIDE_DIST_PATH holds no ${basename(binary)}` }
}
