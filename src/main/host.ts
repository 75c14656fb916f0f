import { join } from 'node:path'
import { app, dialog, nativeTheme, shell, utilityProcess, type BrowserWindow } from 'electron'
import { PROJECTS_FOLDER_NAME, type Child, type ChildListener, type Desktop, type Host } from '../workspace/host'

export function desktopHost(buildFolder: string, window: () => BrowserWindow): Host {
  const projectsFolder = join(app.getPath('documents'), PROJECTS_FOLDER_NAME)
  return {
    projectsFolder,
    stateFile: join(app.getPath('userData'), 'workbench.json'),
    samplesFolder: join(buildFolder, '../resources/samples'),
    spawn: (program, listener) => forkUtility(join(buildFolder, 'main', `${program}.js`), `TMCM ${program}`, listener),
    desktop: desktop(projectsFolder, window),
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

function desktop(projectsFolder: string, window: () => BrowserWindow): Desktop {
  return {
    async chooseProjectFolder() {
      const { filePaths } = await dialog.showOpenDialog(window(), {
        title: 'Open Project',
        defaultPath: projectsFolder,
        properties: ['openDirectory'],
      })
      return filePaths[0]
    },
    // Windows and Linux have no dialog for both files and folders. There is no filter: the content tells the format.
    async chooseSources(kind) {
      const { filePaths } = await dialog.showOpenDialog(window(), {
        title: kind === 'files' ? 'Add Files' : 'Add Folder',
        properties: [kind === 'files' ? 'openFile' : 'openDirectory', 'multiSelections'],
      })
      return filePaths
    },
    async chooseDestination(name, { label, extension }) {
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        title: 'Export',
        defaultPath: name,
        filters: [{ name: label, extensions: [extension] }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      return canceled ? undefined : filePath
    },
    showInFolder: (path) => shell.showItemInFolder(path),
    moveToTrash: (path) => shell.trashItem(path),
    applyPreferences({ theme }) {
      nativeTheme.themeSource = theme
    },
  }
}
