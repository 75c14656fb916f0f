import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Entry } from 'electron'
import type { ProjectEntry } from '../workspace/api'
import { COMMANDS, type Command, type CommandDescription } from '../workspace/client/commands'
import type { Workspace } from '../workspace/workspace'
import type { Page } from './ipc'
import { PRODUCT_NAME } from './window'

const RECENT_PROJECTS = 10
const LINE: Entry = { type: 'separator' }

let enabled: readonly Command[] = []

/** Greys out all other commands. The page knows which apply. */
export function enableCommands(commands: readonly Command[]): void {
  enabled = commands
  for (const command of Object.keys(COMMANDS) as Command[]) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(command)
    if (item) item.enabled = enabled.includes(command)
  }
}

/** Sets the native menu, and keeps its recent projects up to date. */
export function showMenu(window: BrowserWindow, workspace: Workspace, page: Page): void {
  function entryFor(command: Command): Entry {
    const { label, shortcut }: CommandDescription = COMMANDS[command]
    return {
      id: command,
      label,
      accelerator: shortcut,
      enabled: enabled.includes(command),
      click() {
        // The page ignores these two while a text field has the focus, and the field gets them here.
        if (command === 'undo' || command === 'redo') window.webContents[command]()
        page.emit('command', command)
      },
    }
  }

  function recentMenu(projects: ProjectEntry[]): Entry {
    const submenu = projects.slice(0, RECENT_PROJECTS).map(({ id, name }) => ({
      // A single ampersand would mark the next letter as a key.
      label: name.replaceAll('&', '&&'),
      click: () => page.emit('open', { project: id }),
    }))
    return { label: 'Open Recent', enabled: submenu.length > 0, submenu }
  }

  function show(projects: ProjectEntry[]): void {
    const template = layout(recentMenu(projects), (label, entries) => ({
      label,
      submenu: entries.map((entry) => (typeof entry === 'string' ? entryFor(entry) : entry)),
    }))
    Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  }

  const refresh = (): void => void workspace.api.listProjects().then(show, () => show([]))
  app.setAboutPanelOptions({ applicationName: PRODUCT_NAME, applicationVersion: app.getVersion() })
  workspace.subscribe({ emit: (name) => name === 'projects' && refresh() })
  // Until a menu is set, Electron shows one of its own.
  show([])
  refresh()
}

function layout(recent: Entry, menu: (label: string, entries: (Command | Entry)[]) => Entry): Entry[] {
  const onMac = (...entries: Entry[]): Entry[] => (process.platform === 'darwin' ? entries : [])
  const elsewhere = (...entries: Entry[]): Entry[] => (process.platform === 'darwin' ? [] : entries)
  const roles = (...names: Entry['role'][]): Entry[] => names.map((role) => ({ role }))
  return [
    ...onMac({ role: 'appMenu' }),
    menu('&File', [
      'new-project',
      'open-project',
      recent,
      LINE,
      'add-files',
      'add-folder',
      'synthetic-model',
      LINE,
      'export',
      'show-in-folder',
      LINE,
      'rename-project',
      'duplicate-project',
      'delete-project',
      LINE,
      ...onMac({ role: 'close' }),
      ...elsewhere({ role: 'quit' }),
    ]),
    menu('&Edit', ['undo', 'redo', LINE, ...roles('cut', 'copy', 'paste', 'selectAll'), LINE, 'swap-views']),
    menu('&Run', ['run', 'stop', 'continue', 'sweep', LINE, 'copy-command']),
    menu('&View', [
      'zoom-in',
      'zoom-out',
      'zoom-fit',
      'zoom-actual',
      LINE,
      'toggle-theme',
      ...roles('togglefullscreen'),
    ]),
    ...onMac({ role: 'windowMenu' }),
    { ...menu('&Help', ['shortcuts', ...elsewhere(LINE, { role: 'about' })]), role: 'help' },
  ]
}
