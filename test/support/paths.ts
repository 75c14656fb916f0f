import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe } from 'vitest'

export const root = resolve(import.meta.dirname, '../..')
export const buildDir = resolve(root, process.env.TMCM_BUILD_DIR ?? 'out')

/** A path in the reference data, which is not part of the repository. */
export const shared = (...parts: string[]) => join(root, '../shared', ...parts)

/** A suite that needs the reference data. Without it the suite is skipped, and says so. */
export function describeWithShared(name: string, suite: () => void) {
  if (existsSync(shared('data'))) return describe(name, suite)
  console.warn(`Skipped "${name}": there is no reference data in ../shared.`)
  return describe.skip(name, (test) => test('needs ../shared', suite))
}
