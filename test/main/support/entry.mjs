// Starts the built app with its projects and preferences in a scratch folder, which no flag does on every system.
import { mkdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { app } from 'electron'

for (const name of ['documents', 'userData']) {
  const folder = join(process.env.TMCM_TEST_HOME, name)
  mkdirSync(folder, { recursive: true })
  app.setPath(name, folder)
}
createRequire(import.meta.url)(process.env.TMCM_TEST_MAIN)
