import { InputError } from '../../engine/errors'
import type { Desktop, Host } from '../host'
import type { Sources } from '../importing/sources'
import type { Inspector } from '../inspector/client'
import type { AppState } from '../projects/app-state'
import type { Catalog } from '../projects/catalog'
import type { RunQueue } from '../runs/queue'
import type { Runner } from '../runs/runner'
import type { Serial } from '../serial'
import type { Undo } from '../undo'

/** What the API's calls work with. */
export interface Parts {
  readonly host: Host
  readonly state: AppState
  readonly catalog: Catalog
  readonly sources: Sources
  readonly queue: RunQueue
  readonly runner: Runner
  readonly undo: Undo
  /** Imports and changes to items, which take turns. */
  readonly edits: Serial
  /** For requests that only read files. */
  readonly reader: Inspector
  /** For those that may solve, and so would hold up the others. */
  readonly modeller: Inspector
}

export function desktopOf({ desktop }: Host): Desktop {
  if (!desktop) throw new InputError('Only the desktop app can do this.')
  return desktop
}
