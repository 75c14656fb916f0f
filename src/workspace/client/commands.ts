export interface CommandDescription {
  readonly label: string
  /** In Electron's notation for accelerators. */
  readonly shortcut?: string
}

/** What the native menu offers. The window carries them out, and binds the shortcuts itself in a browser. */
export const COMMANDS = {
  'new-project': { label: 'New Project', shortcut: 'CmdOrCtrl+N' },
  'open-project': { label: 'Open Project…', shortcut: 'CmdOrCtrl+Shift+O' },
  'rename-project': { label: 'Rename Project…' },
  'duplicate-project': { label: 'Duplicate Project' },
  'delete-project': { label: 'Delete Project' },
  'add-files': { label: 'Add Files…', shortcut: 'CmdOrCtrl+O' },
  'add-folder': { label: 'Add Folder…' },
  'synthetic-model': { label: 'New Synthetic Model…' },
  export: { label: 'Export…', shortcut: 'CmdOrCtrl+E' },
  'show-in-folder': { label: 'Show in Folder' },
  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  'swap-views': { label: 'Swap Left and Right' },
  run: { label: 'Run', shortcut: 'CmdOrCtrl+Enter' },
  stop: { label: 'Stop', shortcut: 'CmdOrCtrl+.' },
  continue: { label: 'Continue', shortcut: 'CmdOrCtrl+Shift+Enter' },
  sweep: { label: 'Sweep…' },
  'copy-command': { label: 'Copy as Command Line' },
  'zoom-in': { label: 'Zoom In', shortcut: 'CmdOrCtrl+=' },
  'zoom-out': { label: 'Zoom Out', shortcut: 'CmdOrCtrl+-' },
  'zoom-fit': { label: 'Fit to Window', shortcut: 'CmdOrCtrl+0' },
  'zoom-actual': { label: 'Actual Pixels', shortcut: 'CmdOrCtrl+1' },
  'toggle-theme': { label: 'Switch Light and Dark' },
  shortcuts: { label: 'Keyboard Shortcuts', shortcut: 'CmdOrCtrl+/' },
} as const satisfies Record<string, CommandDescription>

export type Command = keyof typeof COMMANDS
