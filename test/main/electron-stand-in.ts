// As much of Electron as the app uses. types.test.ts checks each part against Electron's types. Workers are real.
import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { join } from 'node:path'
import type * as Electron from 'electron'
import { vi } from 'vitest'
import { pack, unpack } from './wire.mjs'

type Part<Whole> = Partial<Omit<Whole, keyof EventEmitter>>

/** Emits an event that a listener may cancel, and tells whether it went ahead. */
export function emitCancellable(target: EventEmitter, name: string, ...details: unknown[]): boolean {
  let cancelled = false
  target.emit(name, { preventDefault: () => (cancelled = true) } satisfies Partial<Electron.Event>, ...details)
  return !cancelled
}

export function createElectron(home: string) {
  let isReady = false
  const windows: BrowserWindow[] = []
  const utilities: (EventEmitter & Part<Electron.UtilityProcess> & { serviceName?: string })[] = []
  const [ipcMain, toPage] = [new EventEmitter(), new EventEmitter()]

  function afterReady(what: string): void {
    if (!isReady) throw new Error(`${what} cannot be used before the app is ready`)
  }

  const appEvents = new EventEmitter()
  const app = Object.assign(appEvents, {
    isPackaged: true,
    getPath: (name) => join(home, name),
    getVersion: () => '1.0.0',
    setAboutPanelOptions: vi.fn<Electron.App['setAboutPanelOptions']>(),
    requestSingleInstanceLock: vi.fn<Electron.App['requestSingleInstanceLock']>(() => true),
    whenReady: () => new Promise((resolve) => setImmediate(() => resolve(void (isReady = true)))),
    exit: vi.fn<Electron.App['exit']>(),
    quit() {
      const open = windows.filter((window) => !window.isDestroyed())
      for (const window of open) window.close()
      if (open.length === 0 && emitCancellable(appEvents, 'will-quit')) app.exit(0)
    },
  } satisfies Part<Electron.App>)

  class BrowserWindow extends EventEmitter implements Part<Electron.BaseWindow> {
    url = ''
    private destroyed = false
    readonly setProgressBar = vi.fn<Electron.BrowserWindow['setProgressBar']>()
    readonly focus = vi.fn<Electron.BrowserWindow['focus']>()
    readonly restore = vi.fn<Electron.BrowserWindow['restore']>()
    readonly isMinimized = () => true
    readonly isDestroyed = () => this.destroyed
    readonly loadURL: Electron.BrowserWindow['loadURL'] = async (url) => void (this.url = url)
    readonly webContents = Object.assign(new EventEmitter(), {
      isDestroyed: this.isDestroyed,
      send: (channel, message) => void toPage.emit(channel, {}, unpack(pack(message))),
      setWindowOpenHandler: vi.fn<Electron.WebContents['setWindowOpenHandler']>(),
      reload: vi.fn<Electron.WebContents['reload']>(),
      undo: vi.fn<Electron.WebContents['undo']>(),
      redo: vi.fn<Electron.WebContents['redo']>(),
    } satisfies Part<Electron.WebContents>)

    constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
      super()
      afterReady('BrowserWindow')
      windows.push(this)
      app.emit('web-contents-created', {}, this.webContents)
    }

    close(): void {
      if (emitCancellable(this, 'close')) this.destroy()
    }

    destroy(): void {
      this.destroyed = true
      this.emit('closed')
      app.emit('window-all-closed')
    }
  }

  function forkUtility(...[script, , options]: Parameters<typeof Electron.utilityProcess.fork>) {
    afterReady('utilityProcess')
    const launcher = join(import.meta.dirname, 'utility-process.mjs')
    const child = fork(launcher, [script], { execArgv: [], serialization: 'advanced' })
    const parts: Part<Electron.UtilityProcess> = {
      pid: undefined,
      postMessage: (message) => void child.send(pack(message), () => undefined),
      kill: () => utility.pid !== undefined && child.kill(),
    }
    const utility = Object.assign(new EventEmitter(), parts, { serviceName: options?.serviceName })
    child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'))
    child.on('message', (message) => utility.emit('message', unpack(message)))
    child.on('exit', (code) => Object.assign(utility, { pid: undefined }).emit('exit', code ?? 1))
    utilities.push(utility)
    return utility
  }

  const electron = {
    app,
    BrowserWindow,
    ipcMain,
    utilityProcess: { fork: forkUtility },
    dialog: {
      showOpenDialog: vi.fn<Electron.Dialog['showOpenDialog']>(),
      showSaveDialog: vi.fn<Electron.Dialog['showSaveDialog']>(),
      showMessageBox: vi.fn<Electron.Dialog['showMessageBox']>(),
      showErrorBox: vi.fn<Electron.Dialog['showErrorBox']>(),
    },
    Menu: {
      buildFromTemplate: vi.fn<typeof Electron.Menu.buildFromTemplate>(),
      setApplicationMenu: vi.fn<typeof Electron.Menu.setApplicationMenu>(),
    },
    nativeTheme: { themeSource: 'system', shouldUseDarkColors: false } satisfies Part<Electron.NativeTheme>,
    powerSaveBlocker: {
      start: vi.fn<Electron.PowerSaveBlocker['start']>(() => 0),
      stop: vi.fn<Electron.PowerSaveBlocker['stop']>(),
    },
    protocol: {
      registerSchemesAsPrivileged() {
        if (isReady) throw new Error('schemes must be registered before the app is ready')
      },
      handle: vi.fn<Electron.Protocol['handle']>(() => afterReady('protocol.handle')),
    } satisfies Part<Electron.Protocol>,
    session: {
      defaultSession: {
        setPermissionRequestHandler: vi.fn<Electron.Session['setPermissionRequestHandler']>(),
        setPermissionCheckHandler: vi.fn<Electron.Session['setPermissionCheckHandler']>(),
      },
    },
    shell: {
      showItemInFolder: vi.fn<Electron.Shell['showItemInFolder']>(),
      trashItem: vi.fn<Electron.Shell['trashItem']>(async () => undefined),
    },
    contextBridge: {
      exposeInMainWorld: (name, api) => void vi.stubGlobal(name, api),
    } satisfies Part<Electron.ContextBridge>,
    ipcRenderer: Object.assign(toPage, {
      send(channel, message) {
        const [{ webContents: sender, url }] = windows
        const senderFrame = { url, parent: null } satisfies Part<Electron.WebFrameMain>
        ipcMain.emit(channel, { sender, senderFrame }, unpack(pack(message)))
      },
    } satisfies Part<Electron.IpcRenderer>),
    /** In the tests, a dropped file's name is its path. */
    webUtils: { getPathForFile: (file) => file.name } satisfies Part<Electron.WebUtils>,
  } satisfies Partial<Record<keyof typeof Electron, unknown>>

  return { electron, windows, utilities }
}
