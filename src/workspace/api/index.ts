import type { CorrectionCalls } from './corrections'
import type { ExportCalls } from './exports'
import type { ImportCalls } from './imports'
import type { ItemCalls } from './items'
import type { ProjectCalls } from './projects'
import type { RunCalls } from './runs'
import type { ViewCalls } from './views'

export type * from './corrections'
export type * from './events'
export type * from './exports'
export type * from './imports'
export type * from './items'
export type * from './json'
export type * from './projects'
export type * from './runs'
export type * from './views'

/** Everything that the window can ask for. A refusal is an Error whose message is fit to show. */
export interface Api extends ProjectCalls, ImportCalls, ItemCalls, CorrectionCalls, RunCalls, ViewCalls, ExportCalls {}
