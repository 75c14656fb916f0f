import { ipcMain, type BrowserWindow, type IpcMainEvent } from 'electron'
import { GRANT_CHANNEL, MESSAGE_CHANNEL } from '../workspace/client/bridge'
import { openEndpoint, type Endpoint } from '../workspace/endpoint'
import type { Workspace } from '../workspace/workspace'
import { PAGE_URL } from './safety'

export interface Page extends Pick<Endpoint, 'emit'> {
  /** Hands the page a project or files that were opened from outside, once it is there to take them. */
  open(paths: string[]): Promise<void>
}

export function connectWindow(window: BrowserWindow, workspace: Workspace): Page {
  const contents = window.webContents
  const endpoint = openEndpoint(workspace, (message) => {
    if (!contents.isDestroyed()) contents.send(MESSAGE_CHANNEL, message)
  })
  const isFromPage = ({ sender, senderFrame }: IpcMainEvent): boolean =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL)

  const listening = new Promise<void>((resolve) =>
    ipcMain.on(MESSAGE_CHANNEL, (event, message: unknown) => {
      if (!isFromPage(event)) return
      endpoint.receive(message)
      resolve()
    }),
  )
  ipcMain.on(GRANT_CHANNEL, (event, path: unknown) => {
    if (isFromPage(event) && typeof path === 'string') workspace.grant(path)
  })
  window.on('closed', () => endpoint.close())

  return {
    emit: endpoint.emit,
    async open(paths) {
      if (paths.length === 0) return
      await listening
      endpoint.emit('open', workspace.admit(paths))
    },
  }
}
