import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import type { Desktop } from '../workspace/host'
import { LastFolders } from './last-folders'

type Dialogs = Pick<Desktop, 'chooseProjectFolder' | 'chooseSources' | 'chooseDestination' | 'chooseExportFolder'>

export function fileDialogs(projectsFolder: string, window: () => BrowserWindow): Dialogs {
  const last = new LastFolders(join(app.getPath('userData'), 'dialogs.json'))
  return {
    async chooseProjectFolder() {
      const { filePaths } = await dialog.showOpenDialog(window(), {
        title: 'Open Project',
        defaultPath: (await last.recall('projects')) ?? projectsFolder,
        properties: ['openDirectory'],
      })
      await last.remember('projects', filePaths[0])
      return filePaths[0]
    },
    // Windows and Linux have no dialog for both files and folders. There is no filter: the content tells the format.
    async chooseSources(kind) {
      const { filePaths } = await dialog.showOpenDialog(window(), {
        title: kind === 'files' ? 'Add Files' : 'Add Folder',
        defaultPath: (await last.recall('sources')) ?? app.getPath('documents'),
        properties: [kind === 'files' ? 'openFile' : 'openDirectory', 'multiSelections'],
      })
      await last.remember('sources', filePaths[0])
      return filePaths
    },
    async chooseDestination(name, { label, extension }) {
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        title: 'Export',
        defaultPath: join((await last.recall('exports')) ?? app.getPath('documents'), name),
        filters: [{ name: label, extensions: [extension] }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      if (canceled) return undefined
      await last.remember('exports', filePath)
      return filePath
    },
    async chooseExportFolder(present) {
      const { filePaths } = await dialog.showOpenDialog(window(), {
        title: 'Export to Folder',
        defaultPath: existsSync(present) ? present : ((await last.recall('exports')) ?? app.getPath('documents')),
        properties: ['openDirectory', 'createDirectory'],
      })
      await last.remember('exports', filePaths[0])
      return filePaths[0]
    },
  }
}
