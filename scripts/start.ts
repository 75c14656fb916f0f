// Opens the desktop app, or where that cannot be done, says why and serves the same window for a browser.
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { findElectron } from './electron'
import { sandboxRemedy } from './sandbox-remedy'

/** An app that fails sooner than this never opened. */
const OPENING_MS = 10_000
/** Editors built on Electron set this in their terminals, and it would turn the app into plain Node. */
const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }

function run(program: string, args: string[]): Promise<number> {
  const child = spawn(program, args, { stdio: 'inherit', env })
  let isStopping = false
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => {
      if (!isStopping) child.once('close', () => process.exit())
      isStopping = true
      // On Windows the console has told the child already, and `kill` would end it on the spot.
      if (process.platform !== 'win32') child.kill(signal)
    })
  return new Promise((resolve) => {
    child.on('error', () => resolve(1)).on('close', (status) => setImmediate(resolve, status ?? 1))
  })
}

/** Ends the process with the app, or returns why the app cannot be opened. */
async function openApp(): Promise<string> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display'
  console.error('Opening the app (the first time, this downloads Electron)...')
  const electron = findElectron()
  if ('obstacle' in electron) return electron.obstacle
  const started = performance.now()
  // Chromium refuses to start as root with its sandbox on.
  const status = await run(electron.binary, process.getuid?.() === 0 ? ['--no-sandbox', '.'] : ['.'])
  if (status === 0 || performance.now() - started > OPENING_MS) process.exit(status)
  const remedy = process.platform === 'linux' && sandboxRemedy(electron.binary, env)
  if (remedy) console.error(`\n${remedy}`)
  return 'Electron could not start'
}

console.error(`${await openApp()}, so the window is served for a browser.`)
const cli = join(process.env.TMCM_BUILD_DIR ?? 'out', 'main/cli.js')
process.exit(await run(process.execPath, [cli, 'serve', ...process.argv.slice(2)]))
