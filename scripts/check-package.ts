// Installs the package in a folder outside the checkout, and uses it there as a command, a library and a server.
// Usage: check-package.ts [git]    From `npm pack`, or with `git` from this repository's last commit.
import assert from 'node:assert/strict'
import { execFileSync, execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'

const SAMPLES = 'node_modules/tmcm/resources/samples'
const SERVER_LIMIT_MS = 60_000

/** It is type-checked as a user's program would be, and then run. */
const PROGRAM = `
import assert from 'node:assert/strict'
import sharp from 'sharp'
import { createModel, denoise, energy, solve, stereo, type ImageInput } from 'tmcm'

async function read(name: string): Promise<ImageInput> {
  const { data, info } = await sharp('${SAMPLES}/' + name).raw().toBuffer({ resolveWithObject: true })
  return { width: info.width, height: info.height, data }
}

const model = createModel({ unary: [[0, 9], [2, 1], [0, 9]], cliques: [[0, 1, 2]], weight: 5 })
const { labeling } = await solve(model)
assert.deepEqual([...labeling, energy(model, labeling).total], [0, 0, 0, 2])
const pair = await stereo(await read('still-life/left.png'), await read('still-life/right.png'), { preset: 'fast' })
const picture = await denoise(await read('picture/noisy.png'), { preset: 'fast' })
console.log(JSON.stringify([pair.energy.total, picture.energy.total]))
// @ts-expect-error The declarations know the presets.
await assert.rejects(denoise(await read('picture/noisy.png'), { preset: 'quick' }), { name: 'InputError' })
`

const checkout = process.cwd()
const folder = mkdtempSync(join(tmpdir(), 'tmcm-package-'))
const shell = (command: string, cwd = folder): string => execSync(command, { cwd, encoding: 'utf8' })

function install(): void {
  if (process.argv[2] !== 'git') shell(`npm pack --silent --pack-destination "${folder}"`, checkout)
  const source = readdirSync(folder)[0] ?? `git+${pathToFileURL(checkout)}`
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  shell(`npm install --no-audit --no-fund --loglevel=error "${source}"`)
  assert(!existsSync(join(folder, 'node_modules/electron')), 'the package must not bring Electron')
}

/** Returns the energies of the pair and of the noisy picture. */
function useCommand(): number[] {
  const [scene, picture] = [`${SAMPLES}/still-life`, `${SAMPLES}/picture`]
  const [pair, noisy, damaged] = [
    `stereo ${scene}/left.png ${scene}/right.png --truth ${scene}/truth.pfm --out pair`,
    `denoise ${picture}/noisy.png --truth ${picture}/clean.png --out noisy`,
    `inpaint ${picture}/damaged.png --mask ${picture}/mask.png --truth ${picture}/clean.png --out damaged`,
  ].map((words) => JSON.parse(shell(`npx --no tmcm ${words} --preset fast --json`)))
  assert(pair.scores.nonOccluded.bad2 < 10, 'the disparities are far from the truth')
  assert(noisy.scores.all.psnr > 26 && damaged.scores.all.psnr > 26, 'a restored picture is far from the clean one')
  // TIFF is read by sharp, the one package that is not bundled.
  shell('npx --no tmcm export noisy --out noisy.tiff')
  assert.equal(JSON.parse(shell('npx --no tmcm evaluate noisy noisy.tiff --json')).all.ssim, 1)
  return [pair.energy.total, noisy.energy.total]
}

function useLibrary(): number[] {
  writeFileSync(join(folder, 'program.ts'), PROGRAM)
  const types = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')]
  const compile = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', ...types]
  execFileSync(process.execPath, [...compile, 'program.ts'], { cwd: folder, stdio: 'inherit' })
  return JSON.parse(shell('node program.js'))
}

async function useServer(): Promise<void> {
  const { bin } = JSON.parse(readFileSync(join(folder, 'node_modules/tmcm/package.json'), 'utf8'))
  const args = [join('node_modules/tmcm', bin.tmcm), 'serve', '--projects', 'projects']
  const server = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] })
  const ended = once(server, 'close')
  try {
    const [url] = await once(createInterface(server.stdout), 'line', { signal: AbortSignal.timeout(SERVER_LIMIT_MS) })
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())?.[1]
    assert(script, 'the page has no script')
    assert.equal((await fetch(new URL(script, url))).status, 200)
  } finally {
    server.kill()
    await ended
  }
}

try {
  install()
  assert.deepEqual(useLibrary(), useCommand(), 'the library and the command must agree')
  await useServer()
  console.log('The installed package works as a command, a library and a server.')
} finally {
  rmSync(folder, { recursive: true, force: true })
}
