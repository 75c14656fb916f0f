import type { Correction } from '../../vision/stereo/corrections/corrections'

export interface CorrectionCalls {
  /** A pair's corrections by hand, oldest first. */
  getCorrections(project: string, item: string): Promise<readonly Correction[]>
  /** Replaces them all. Runs that start afterwards apply them. */
  saveCorrections(project: string, item: string, corrections: readonly Correction[]): Promise<void>
}
