import type { Command } from '../client/commands'
import type { Source } from './items'
import type { Project } from './projects'
import type { RunProgress } from './runs'

/** A change's `project` event arrives before the answer to the call that made it. */
export interface Events {
  /** The whole of an open project, whenever anything in it but its view changes. */
  project: Project
  /** `listProjects` has a new answer. */
  projects: null
  progress: RunProgress
  /** Desktop: the user chose this in the native menu. */
  command: Command
  /** Desktop: the user chose a recent project, or opened files or a project with the app. */
  open: { readonly project: string } | { readonly sources: readonly Source[] }
  /** Something went wrong outside any call, such as a save to a full disk. */
  notice: string
  /** In a browser the server can go away. After `restored`, open the project again. */
  connection: 'lost' | 'restored'
}
