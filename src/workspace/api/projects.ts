import type { Command } from '../client/commands'
import type { Item } from './items'
import type { Json } from './json'
import type { Run, Sweep } from './runs'

export interface Preferences {
  readonly theme: 'system' | 'light' | 'dark'
}

export interface Environment {
  /** Under Electron. The calls marked "desktop" are refused elsewhere. */
  readonly desktop: boolean
  readonly platform: string
  readonly projectsFolder: string
  /** The project that was open last, if it is still there. */
  readonly lastProject?: string
  readonly preferences: Preferences
}

export interface ProjectEntry {
  readonly id: string
  readonly name: string
  readonly folder: string
  readonly modifiedAt: string
  readonly items: number
  /** Why it cannot be opened. */
  readonly problem?: string
}

export interface Project {
  readonly id: string
  readonly name: string
  readonly folder: string
  /** Why nothing can be changed: the folder is read-only, or another process has the project open. */
  readonly readOnly?: string
  readonly items: readonly Item[]
  /** Oldest first. */
  readonly runs: readonly Run[]
  readonly sweeps: readonly Sweep[]
  /** What `saveView` was given last, or null. */
  readonly view: Json
}

export interface ProjectCalls {
  getEnvironment(): Promise<Environment>
  setPreferences(preferences: Preferences): Promise<void>
  /** Desktop: greys out the menu's other commands. */
  enableCommands(commands: readonly Command[]): Promise<void>
  /** Desktop: the page may not use the clipboard itself, as a choice from the native menu is no gesture in it. */
  copyText(text: string): Promise<void>

  /** The most recent first. */
  listProjects(): Promise<ProjectEntry[]>
  createProject(name: string): Promise<Project>
  openProject(project: string): Promise<Project>
  /** Desktop: asks for a project's folder. */
  chooseProject(): Promise<Project | null>
  renameProject(project: string, name: string): Promise<void>
  duplicateProject(project: string): Promise<Project>
  /** Every delete returns a token for `undoDelete`. */
  deleteProject(project: string): Promise<string>
  undoDelete(token: string): Promise<void>
  saveView(project: string, view: Json): Promise<void>
  /** Desktop. */
  showInFolder(project: string, run?: string): Promise<void>
}
