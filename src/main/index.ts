import { join } from 'node:path'
import { startApp } from './app'

// Not awaited: Electron becomes ready only after this module has finished loading.
void startApp(join(import.meta.dirname, '..'))
