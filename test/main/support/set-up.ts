// Runs once before the desktop tests: fetches Electron, and finds out whether they can run.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { findElectron } from '../../../scripts/electron'

declare module 'vitest' {
  interface ProvidedContext {
    /** Electron's binary, or null when the tests cannot run. */
    electron: string | null
  }
}

/** For machines that cannot download Electron's own archive. It prints the folder that it filled. */
const INSTALLER = join(import.meta.dirname, '../../../../shared/electron/install')
const SCREEN_TOOLS = { Xvfb: 'xvfb', openbox: 'openbox', xdotool: 'xdotool', xclip: 'xclip' }

function missingPackages(): string[] {
  if (process.platform !== 'linux') return []
  const folders = (process.env.PATH ?? '').split(delimiter)
  return Object.entries(SCREEN_TOOLS)
    .filter(([program]) => !folders.some((folder) => existsSync(join(folder, program))))
    .map(([, name]) => name)
}

function prepare(): ReturnType<typeof findElectron> {
  const missing = missingPackages()
  if (missing.length) return { obstacle: `They need a screen of their own: apt-get install ${missing.join(' ')}` }
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && process.platform === 'linux' && existsSync(INSTALLER)) {
    const { status, stdout } = spawnSync('bash', [INSTALLER], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    if (status === 0) process.env.ELECTRON_OVERRIDE_DIST_PATH = stdout.trim()
  }
  return findElectron()
}

export default function setUp(project: TestProject): void {
  const found = prepare()
  if ('binary' in found) return project.provide('electron', found.binary)
  if (process.env.CI) throw new Error(`The tests under Electron cannot be skipped in CI. ${found.obstacle}.`)
  console.warn(`Skipped the tests under Electron. ${found.obstacle}.`)
  project.provide('electron', null)
}
