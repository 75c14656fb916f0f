import { join } from 'node:path'
import { BrowserWindow, nativeTheme } from 'electron'
import { PAGE_URL } from './safety'

export const PRODUCT_NAME = 'TMCM Workbench'

export function createWindow(buildFolder: string): BrowserWindow {
  const window = new BrowserWindow({
    title: PRODUCT_NAME,
    icon: join(buildFolder, '../resources/icon.png'),
    // Under this name Electron remembers where the window was, and brings it back when its screen is gone.
    name: 'workbench',
    windowStatePersistence: true,
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#f6f7f9',
    webPreferences: {
      preload: join(buildFolder, 'preload/index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // Its dictionaries would be downloaded.
      spellcheck: false,
    },
  })
  // Runs belong to the main process, so a page that crashed loses nothing by starting again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'crashed' && reason !== 'oom' && reason !== 'killed') return
    // A reload from within this event crashes the main process too.
    setTimeout(() => window.isDestroyed() || window.webContents.reload())
  })
  void window.loadURL(PAGE_URL)
  return window
}
