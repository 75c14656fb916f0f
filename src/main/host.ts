import { join } from 'node:path'
import { app, clipboard, nativeTheme, shell, utilityProcess, type BrowserWindow } from 'electron'
import { PROJECTS_FOLDER_NAME, type Child, type ChildListener, type Host } from '../workspace/host'
import { fileDialogs } from './dialogs'
import { enableCommands } from './menu'

export function desktopHost(buildFolder: string, window: () => BrowserWindow): Host {
  const projectsFolder = join(app.getPath('documents'), PROJECTS_FOLDER_NAME)
  return {
    projectsFolder,
    stateFile: join(app.getPath('userData'), 'workbench.json'),
    samplesFolder: join(buildFolder, '../resources/samples'),
    spawn: (program, listener) => forkUtility(join(buildFolder, 'main', `${program}.js`), `TMCM ${program}`, listener),
    desktop: {
      ...fileDialogs(projectsFolder, window),
      showInFolder: (path) => shell.showItemInFolder(path),
      moveToTrash: (path) => shell.trashItem(path),
      copyText: (text) => clipboard.writeText(text),
      enableCommands,
      applyPreferences({ theme }) {
        nativeTheme.themeSource = theme
      },
    },
  }
}

function forkUtility(script: string, serviceName: string, listener: ChildListener): Child {
  const child = utilityProcess.fork(script, [], { serviceName })
  child.on('message', (message) => listener.onMessage(message))
  // An `exit` follows it. With no listener, the event would throw in the main process.
  child.on('error', () => undefined)
  child.on('exit', (code) => listener.onExit(`the status ${code}`))
  return {
    get pid() {
      return child.pid
    },
    post: (message) => child.postMessage(message),
    // It has no pid, and cannot be killed, until it has started.
    kill: () => (child.pid === undefined ? child.once('spawn', () => child.kill()) : child.kill()),
  }
}
