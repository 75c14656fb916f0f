// @ts-check
// Installs and builds whatever is missing or stale, so that every npm script works on a fresh clone. It is plain
// JavaScript because it runs before anything is installed.
// Usage: setup.mjs [install | build]    `install` does not build, and `build` builds even when nothing has changed.
import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const BUILD_STAMP = 'out/.sources'
const BUILD_INPUTS = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'scripts/build-plugins.ts']

/**
 * Output goes to stderr, since `npm pack` answers on stdout.
 * @param {string} command
 * @returns {Promise<void>}
 */
function run(command) {
  // Under `npm install --global` or `npm pack --dry-run`, a nested npm would inherit that mode.
  const inherited = /^npm_config_(global|location|prefix|dry_run)$/i
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)))
  return new Promise((resolve) =>
    spawn(command, { shell: true, stdio: ['ignore', 2, 2], env }).on('close', (status) => {
      if (status === 0) return resolve()
      console.error(`Set-up failed at: ${command}`)
      process.exit(1)
    }),
  )
}

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** @returns {boolean} */
function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json')
  const { packages } = readJson('package-lock.json')
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`]?.version
  })
}

/** @returns {string} A hash of all that the build reads. */
function sourceHash() {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).map((path) => join('src', path))
  const hash = createHash('sha256')
  for (const path of [...BUILD_INPUTS, ...sources.sort()])
    if (!path.endsWith('.generated.ts') && statSync(path).isFile()) hash.update(path).update(readFileSync(path))
  return hash.digest('hex')
}

/** @param {boolean} always */
async function build(always) {
  const hash = sourceHash()
  await run('npm run --silent kernels')
  if (!always && existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === hash) return
  console.error('Building...')
  rmSync(BUILD_STAMP, { force: true })
  await Promise.all([run('npm run --silent build:bundles'), run('npm run --silent build:types')])
  writeFileSync(BUILD_STAMP, hash)
}

const mode = process.argv[2]
if (!isInstalled()) {
  console.error('Installing packages...')
  await run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error')
}
if (mode !== 'install') await build(mode === 'build')
