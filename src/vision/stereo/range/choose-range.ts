import { InputError } from '../../../engine/errors'
import { MOST_LABELS } from '../../../solver/validate'
import type { Run } from '../../run'
import type { StereoInputs } from '../types'
import { checkStereoMemory } from '../memory'
import type { AlignedPair } from '../rectification/row-alignment'
import type { StereoSettings } from '../settings'
import { estimateRange } from './estimate-range'
import { describeRange, highestOf, overlapping, rangeBetween, scaleRange, type Range } from './range'

export function givenRange({ costs }: StereoInputs, settings: StereoSettings): Range | undefined {
  const count = costs?.labels ?? settings.disparities
  return count === null ? undefined : { lowest: settings.minDisparity ?? 0, count }
}

export async function estimatedRange(
  run: Run,
  pair: AlignedPair,
  inputWidth: number,
  lowest: number | null,
): Promise<Range> {
  const estimate = await run.remember('range', [pair], () => estimateRange(run, pair))
  const range = scaleRange(estimate, inputWidth / pair.left.width)
  const highest = Math.max(highestOf(range), lowest ?? -Infinity)
  return rangeBetween(lowest ?? range.lowest, Math.min(highest, (lowest ?? range.lowest) + MOST_LABELS - 1))
}

export function checkRange(inputs: StereoInputs, settings: StereoSettings, range: Range): void {
  const { width } = inputs.left
  if (!inputs.costs && overlapping(range, width).count < 1)
    throw new InputError(`at the disparities ${describeRange(range)}, views ${width} pixels wide do not overlap`)
  checkStereoMemory(inputs, settings, range)
}

/** `isGuess` says that the range was estimated without sparse matches. */
export function rangeWarnings({ left, costs }: StereoInputs, range: Range, isGuess: boolean): string[] {
  const warnings: string[] = []
  const shared = overlapping(range, left.width)
  if (isGuess)
    warnings.push(
      `Too few corners match to be sure of the estimated range, ${describeRange(range)}. Check that the views are a rectified pair, or give --disparities.`,
    )
  if (!costs && shared.count < range.count)
    warnings.push(
      `The range ${describeRange(range)} is wider than the views, which overlap only at ${describeRange(shared)}.`,
    )
  return warnings
}
