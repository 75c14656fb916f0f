import type { Step } from '../solver/solution'
import type { FloatMap, Image, ImageProgress } from '../vision/types'
import { paceKeeper } from './time-left'

export interface RunProgress {
  readonly stage: string
  readonly fraction: number
  /** A guess from the pace so far, once there is one. */
  readonly secondsLeft?: number
  /** The rows of the energy log since the last report. */
  readonly steps: readonly Step[]
  /** The result so far. Pictures come less often than reports, and the less often the larger they are. */
  readonly picture?: FloatMap | Image
}

const REPORT_MS = 50
const PICTURE_MS = 120
/** Making and sending pictures may take one part in this many of the run's time. */
const PICTURE_COST_RATIO = 12

/** Passes on as much of a run's progress as anyone can watch. No row of the log is dropped between two reports. */
export function throttleProgress(
  report: (progress: RunProgress) => void,
  withPictures: boolean,
  now: () => number = () => performance.now(),
): (progress: ImageProgress) => void {
  const secondsLeftAt = paceKeeper()
  let steps: Step[] = []
  let lastStage: string | undefined
  let nextReport = 0
  let nextPicture = withPictures ? 0 : Infinity
  return ({ stage, fraction, step, picture }) => {
    // A step may be a solver's whole progress report, with its labeling.
    if (step) {
      const { seconds, phase, interval, energy, lowerBound } = step
      steps.push({ seconds, phase, interval, energy, lowerBound })
    }
    const time = now()
    const secondsLeft = secondsLeftAt(fraction, time / 1000)
    const pictureIsDue = picture && time >= nextPicture
    if (time < nextReport && stage === lastStage && !pictureIsDue) return
    report({
      stage,
      fraction,
      steps,
      ...(secondsLeft !== undefined && { secondsLeft }),
      ...(pictureIsDue && { picture: picture() }),
    })
    if (pictureIsDue) nextPicture = now() + Math.max(PICTURE_MS, PICTURE_COST_RATIO * (now() - time))
    ;[steps, lastStage, nextReport] = [[], stage, time + REPORT_MS]
  }
}
