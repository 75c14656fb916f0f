// Opens the desktop app, or where that cannot be done, says why and serves the same window for a browser.
import { spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'

const DOWNLOAD_LIMIT_MS = 300_000
/** An app that fails sooner than this never opened. */
const OPENING_MS = 10_000

/** The path of Electron's binary, which its package downloads on first use. */
function findElectron(): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  })
  return status === 0 ? stdout.trim().split('\n').at(-1) : undefined
}

function run(program: string, args: string[]): Promise<number> {
  // Editors built on Electron set this in their terminals, and it would turn the app into plain Node.
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } })
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => child.once('close', () => process.exit()).kill(signal))
  return new Promise((resolve) => {
    child.on('error', () => resolve(1)).on('close', (status) => setImmediate(resolve, status ?? 1))
  })
}

/** Ends the process with the app, or returns why the app cannot be opened. */
async function openApp(): Promise<string> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display'
  console.error('Opening the app (the first time, this downloads Electron)...')
  const electron = findElectron()
  if (!electron) return "Electron's binary is missing and could not be downloaded"
  const started = performance.now()
  const status = await run(electron, ['.'])
  if (status === 0 || performance.now() - started > OPENING_MS) process.exit(status)
  return 'Electron could not start'
}

console.error(`${await openApp()}, so the window is served for a browser.`)
const cli = join(process.env.TMCM_BUILD_DIR ?? 'out', 'main/cli.js')
process.exit(await run(process.execPath, [cli, 'serve', ...process.argv.slice(2)]))
