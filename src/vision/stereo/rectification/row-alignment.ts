// Takes out the fraction of a pixel by which the rows of a calibrated pair still differ.
import type { Session } from '../../session'
import { neutralTone, type Pair } from '../matching/features'
import { matchSparsely, type SparseMatches } from './sparse-matches'
import { isGrey, warpView, type View } from '../views'

/** The views, made as alike as they can be without asking. */
export interface AlignedPair extends Pair {
  readonly sparse?: SparseMatches
  /** The rows are too far apart to be what is left by a calibration, and were left as they are. */
  readonly misaligned: boolean
}

/** Resampling blurs a little, so smaller errors, in pixels, are better left alone. */
const LEAST_DROP = 0.15

/** The most, in pixels, by which the rows of a calibrated pair are taken to differ. */
export function tolerableDrop(width: number): number {
  return Math.max(1, width / 800)
}

export function alignedPair(session: Session, leftView: View, rightView: View): AlignedPair {
  return session.remember('pair', [leftView, rightView], (arena) => {
    const { engine } = session
    const { width, height } = leftView
    const tone = neutralTone(isGrey(leftView) !== isGrey(rightView))
    const [left, right] = [leftView, rightView].map((view) => ({ ...view, tone }))
    const sparse = matchSparsely(engine, { left, right })
    if (!sparse) return { left, right, misaligned: false }
    const { level, perX, perY } = sparse.drop
    const worst = Math.abs(level) + (Math.abs(perX) * width) / 2
    const misaligned = worst > tolerableDrop(width)
    const worthWarping = !misaligned && worst + (Math.abs(perY) * height) / 2 > LEAST_DROP
    const aligned = worthWarping
      ? warpView(engine, arena, right, { xu: 1, xv: 0, shift: level, yu: perX, yv: 1 + perY })
      : right
    return { left, right: { ...aligned, tone: sparse.tone }, sparse, misaligned }
  })
}

/** With more, the corners that agree on the rows may be only those of one part of the views. */
const MOST_NEAR_MISSES = 0.15

/** True if the corners leave no doubt that the pair is rectified. */
export function surelyLinesUp({ left, sparse, misaligned }: AlignedPair): boolean {
  if (!sparse || misaligned || sparse.nearMisses > MOST_NEAR_MISSES) return false
  return (Math.abs(sparse.drop.perY) * left.height) / 2 <= tolerableDrop(left.width)
}
