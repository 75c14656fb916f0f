import { app, dialog, type BrowserWindow } from 'electron'
import type { Workspace } from '../workspace/workspace'

const [QUIT, CANCEL] = [0, 1]

/**
 * Asks before the window closes during a run, and quits only when all is saved. Quitting closes the window first, so
 * this one question covers both.
 */
export function guardQuitting(window: BrowserWindow, workspace: Workspace): void {
  let asking = false
  window.on('close', async (event) => {
    const { runs } = workspace.activity()
    if (runs === 0) return
    event.preventDefault()
    if (asking) return
    asking = true
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: runs === 1 ? 'A run has not finished.' : `${runs} runs have not finished.`,
      detail: 'If you quit, the best result so far is kept, and you can go on from it later.',
      buttons: ['Stop and Quit', 'Keep Running'],
      defaultId: CANCEL,
      cancelId: CANCEL,
    })
    asking = false
    if (response === QUIT) window.destroy()
  })

  // These replace Electron's handlers, which would ask, and which die of a second signal. One Ctrl-C sends several,
  // since the terminal signals every process and each launcher passes it on.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => window.isDestroyed() || window.destroy())

  app.on('window-all-closed', () => app.quit())
  let closing: Promise<void> | undefined
  // A second Quit, while the runs are being saved, must wait too.
  app.on('will-quit', (event) => {
    event.preventDefault()
    closing ??= workspace.close().finally(() => app.exit())
  })
}
