import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

const FIRST_RELEASE = '4ee3bd7'

export const root = resolve(import.meta.dirname, '../..')
export const buildFolder = resolve(root, process.env.TMCM_BUILD_DIR ?? 'out')
export const builtCli = join(buildFolder, 'main/cli.js')

/** A path in the reference material, which is not part of the repository. Only cross-checks by its judge need it. */
export const shared = (...parts: string[]): string => join(root, '../shared', ...parts)

/** A path in the public data, laid out as docs/benchmark-data.md says. */
export const data = (...parts: string[]): string => resolve(process.env.TMCM_DATA ?? shared('data'), ...parts)

export const peer = (name: string): string => join(root, 'bench/peers', name)

/** Ends the process, and says why, where a set of the public data is absent. */
export function skipWithoutData(...sets: string[]): void {
  const absent = sets.find((set) => !existsSync(data(set)))
  if (!absent) return
  console.log(`Skipped: there is no ${data(absent)}. Set TMCM_DATA to the folder of the public data.`)
  process.exit(0)
}

/** The command of the first release, to measure against: TMCM_RELEASE names a built copy, or one is built from git. */
export function releaseCli(): string {
  const folder = process.env.TMCM_RELEASE ?? join(root, 'node_modules/.cache', `tmcm-${FIRST_RELEASE}`)
  const cli = join(folder, 'out/main/cli.js')
  if (existsSync(cli)) return cli
  if (!existsSync(folder)) execFileSync('git', ['clone', '--quiet', '--no-checkout', root, folder])
  execFileSync('git', ['checkout', '--quiet', FIRST_RELEASE], { cwd: folder })
  execFileSync(process.execPath, ['scripts/setup.mjs'], { cwd: folder, stdio: ['ignore', 2, 2] })
  return cli
}

/** A temporary folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tmcm-bench-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}
