import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const root = resolve(import.meta.dirname, '../..')
export const buildFolder = resolve(root, process.env.TMCM_BUILD_DIR ?? 'out')
export const builtCli = join(buildFolder, 'main/cli.js')

/** A path in the reference data, which is not part of the repository. */
export const shared = (...parts: string[]): string => join(root, '../shared', ...parts)

/** Ends the process, and says why, where the reference data is absent. */
export function skipWithoutShared(benchmark: string): void {
  if (existsSync(shared('data'))) return
  console.log(`Skipped the ${benchmark} benchmark: there is no reference data in ../shared.`)
  process.exit(0)
}

/** A temporary folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tmcm-bench-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}
