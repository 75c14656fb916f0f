// Starts the built app under real Electron, with its projects and preferences in a scratch folder.
import { createRequire } from 'node:module'
import { app } from 'electron'

for (const name of ['documents', 'userData']) app.setPath(name, process.env.TMCM_SMOKE_HOME)
createRequire(import.meta.url)(process.env.TMCM_SMOKE_MAIN)
