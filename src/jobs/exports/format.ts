import type { JobKind } from '../job'

export interface ExportFormat {
  readonly title: string
  readonly extension: string
  readonly kinds: readonly JobKind[]
}
