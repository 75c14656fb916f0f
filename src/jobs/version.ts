import { version } from '../../package.json'
import type { RunRecord } from './run-folder/record'

export const VERSION = version

/** The first release did not record itself. */
export function versionOf(record: Pick<RunRecord, 'version'>): string {
  return record.version ?? '0.1.0'
}

/** The energy of a model file, and that of the preset paper, are the same in every version. The other presets improve. */
export function hasLastingEnergy({ kind, settings }: Pick<RunRecord, 'kind' | 'settings'>): boolean {
  return kind === 'solve' || settings.preset === 'paper'
}
