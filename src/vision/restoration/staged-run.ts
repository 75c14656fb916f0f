import { Run } from '../run'
import type { ImageProgress } from '../types'

/** A run in stages, each of which counts its own progress from 0 to 1. */
export class StagedRun extends Run {
  private span = { from: 0, to: 1 }

  /** Begins a stage that ends when this share of the run is done. */
  beginStage(to: number): void {
    this.span = { from: this.span.to === 1 ? 0 : this.span.to, to }
  }

  override report(progress: ImageProgress): void {
    const { from, to } = this.span
    // The energy of a stage before the last is not the one that the run reports.
    const step = to === 1 ? progress.step : undefined
    super.report({ ...progress, step, fraction: from + (to - from) * progress.fraction })
  }
}
