import type { ExportFormat, Preferences } from './api'
import type { Command } from './client/commands'

/** The built programs that run in processes of their own. */
type Program = 'worker' | 'inspector'

export interface Child {
  readonly pid: number | undefined
  post(message: unknown): void
  kill(): void
}

export interface ChildListener {
  onMessage(message: unknown): void
  /** Called once. `how` completes "It ended with ...". */
  onExit(how: string): void
}

export interface Desktop {
  chooseProjectFolder(): Promise<string | undefined>
  chooseSources(kind: 'files' | 'folder'): Promise<string[]>
  chooseDestination(name: string, format: ExportFormat): Promise<string | undefined>
  /** For exporting many runs. The dialog opens at `present`, if that exists. */
  chooseExportFolder(present: string): Promise<string | undefined>
  showInFolder(path: string): void
  moveToTrash(path: string): Promise<void>
  copyText(text: string): Promise<void>
  enableCommands(commands: readonly Command[]): void
  applyPreferences(preferences: Preferences): void
}

/** What differs between Electron and `tmcm serve`. */
export interface Host {
  readonly projectsFolder: string
  /** Where the recent projects and the preferences are kept. */
  readonly stateFile: string
  readonly samplesFolder: string
  spawn(program: Program, listener: ChildListener): Child
  /** Without it, no file outside `projectsFolder` and `samplesFolder` is reached. */
  readonly desktop?: Desktop
}

export const PROJECTS_FOLDER_NAME = 'TMCM Projects'
