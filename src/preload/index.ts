import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { BRIDGE_NAME, GRANT_CHANNEL, MESSAGE_CHANNEL, type Bridge } from '../workspace/client/bridge'

const bridge: Bridge = {
  post: (message) => ipcRenderer.send(MESSAGE_CHANNEL, message),
  listen(listener) {
    // The event stays on this side: it would hand the page all of ipcRenderer.
    ipcRenderer.on(MESSAGE_CHANNEL, (_event, message) => listener(message))
  },
  pathOf(file) {
    const path = webUtils.getPathForFile(file)
    if (path) ipcRenderer.send(GRANT_CHANNEL, path)
    return path
  },
}

contextBridge.exposeInMainWorld(BRIDGE_NAME, bridge)
