import { join, resolve } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { messageOf } from '../workspace/projects/disk'
import { Workspace } from '../workspace/workspace'
import { desktopHost } from './host'
import { connectWindow } from './ipc'
import { showMenu } from './menu'
import { guardQuitting } from './quitting'
import { confinePages, registerScheme } from './safety'
import { showActivity } from './taskbar'
import { createWindow, PRODUCT_NAME } from './window'

/** `buildFolder` holds `main`, `preload` and `renderer`. */
export async function startApp(buildFolder: string): Promise<void> {
  if (!app.requestSingleInstanceLock({ paths: pathsIn(process.argv) })) return app.quit()
  registerScheme()

  // Files can be opened with the app before it has a window.
  const waiting = pathsIn(process.argv)
  let open = (paths: string[]): void => void waiting.push(...paths)
  app.on('second-instance', (_event, _argv, _folder, data) => open((data as { paths: string[] }).paths))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })

  try {
    await app.whenReady()
    confinePages(join(buildFolder, 'renderer'))
    const workspace = await Workspace.start(desktopHost(buildFolder, () => window))
    const window: BrowserWindow = createWindow(buildFolder)
    const page = connectWindow(window, workspace)
    showMenu(window, workspace, page)
    showActivity(window, workspace)
    guardQuitting(window, workspace)
    open = (paths) => {
      if (window.isDestroyed()) return
      if (window.isMinimized()) window.restore()
      window.focus()
      void page.open(paths)
    }
    void page.open(waiting)
  } catch (error) {
    dialog.showErrorBox(`${PRODUCT_NAME} could not start`, messageOf(error))
    app.exit(1)
  }
}

/** Run from a checkout, Electron's first argument is the app itself. */
function pathsIn(argv: string[]): string[] {
  const words = argv.slice(1).filter((word) => !word.startsWith('-'))
  return words.slice(app.isPackaged ? 0 : 1).map((word) => resolve(word))
}
