import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { root } from '../support/paths'

const fromBuilder = createRequire(createRequire(import.meta.url).resolve('electron-builder'))
const { validateConfiguration } = fromBuilder('app-builder-lib/out/util/config/config')
const validate = (config) => validateConfiguration(config, { isEnabled: false })

it("the installers' configuration passes electron-builder's own check, for three systems", async () => {
  const config = parse(readFileSync(join(root, 'electron-builder.yml'), 'utf8'))
  await validate(config)
  await expect(validate({ ...config, nsis: { oneClik: false } })).rejects.toThrow(/nsis/)
  expect(['win', 'mac', 'linux'].filter((system) => !config[system].target)).toEqual([])
})
