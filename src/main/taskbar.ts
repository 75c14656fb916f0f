import { powerSaveBlocker, type BrowserWindow } from 'electron'
import type { Workspace } from '../workspace/workspace'

const NO_BAR = -1

/** While there are runs, shows their progress in the taskbar or the dock, and keeps the machine from sleeping. */
export function showActivity(window: BrowserWindow, workspace: Workspace): void {
  let blocker: number | undefined
  workspace.subscribe({
    emit(name) {
      if (name !== 'project' && name !== 'progress') return
      const { runs, fraction } = workspace.activity()
      if (!window.isDestroyed()) window.setProgressBar(runs > 0 ? fraction : NO_BAR)
      if (runs > 0) blocker ??= powerSaveBlocker.start('prevent-app-suspension')
      else if (blocker !== undefined) {
        powerSaveBlocker.stop(blocker)
        blocker = undefined
      }
    },
  })
}
