// Rectifies a pair that has no calibration, if its rows do not line up. The matched corners that every run needs clear
// most pairs at no cost; only for the others is `hand-held` loaded.
import type { Arena } from '../../../engine/engine'
import type { Run } from '../../run'
import type { Image } from '../../types'
import { differInSize, mayRectify, sizeRefusal, viewsOf } from '../inputs'
import type { StereoSettings } from '../settings'
import type { StereoInputs } from '../types'
import type { Rectifiable } from './hand-held/estimate'
import type { Reprojection } from './hand-held/reprojection'
import { OBSTACLES } from './obstacles'
import { alignedPair, surelyLinesUp } from './row-alignment'

export interface Rectified {
  /** As they are to be matched. The views are in the order in which they were given. */
  readonly inputs: StereoInputs
  /** Absent when the views are kept as they are. */
  readonly reprojection?: Reprojection
  readonly warnings: readonly string[]
  /** The views need rectifying and cannot be, so that no other advice would help. */
  readonly isHopeless?: boolean
}

type Outcome = Omit<Rectified, 'inputs'> & { readonly views?: readonly Image[] }

const KEPT: Outcome = { warnings: [] }

function announce({ matches, dropBefore, dropAfter, isFlat }: Rectifiable, isResized: boolean): string[] {
  const cause = isResized ? 'The views differ in size, so they' : 'The rows of the views did not line up, so the views'
  const warnings = [
    `${cause} were rectified from ${matches} matched points. Their rows differed by ${dropBefore.toFixed(1)} pixels, and now by ${dropAfter.toFixed(2)}. Disparities give the order of depths, but no distances.`,
  ]
  if (isFlat)
    warnings.push(
      'The matched points show no depth: the scene is flat or far away, or the camera turned without moving. Any slope in the map is a guess.',
    )
  return warnings
}

async function rectify({ engine }: Run, arena: Arena, given: readonly Image[], swap: boolean): Promise<Outcome> {
  const [{ estimateRectification }, { rectifiedView, Reprojection }] = await Promise.all([
    import('./hand-held/estimate'),
    import('./hand-held/reprojection'),
  ])
  const [left, right] = swap ? given.toReversed() : given
  const estimate = estimateRectification(engine, left, right)
  if (estimate.verdict !== 'rectifiable') {
    const { verdict } = estimate
    const obstacle = verdict === 'lined-up' || verdict === 'featureless' ? undefined : OBSTACLES[verdict]
    if (differInSize(left, right))
      throw sizeRefusal(
        given[0],
        given[1],
        `unless they can be rectified. ${obstacle ?? 'They have too little detail.'}`,
      )
    return obstacle ? { warnings: [obstacle], isHopeless: true } : KEPT
  }
  const { rectification } = estimate
  const views = [
    rectifiedView(engine, arena, left, rectification, 'left'),
    rectifiedView(engine, arena, right, rectification, 'right'),
  ]
  return {
    views: swap ? views.reverse() : views,
    reprojection: new Reprojection({ width: left.width, height: left.height }, rectification),
    warnings: announce(estimate, differInSize(left, right)),
  }
}

export async function rectifyIfNeeded(run: Run, inputs: StereoInputs, settings: StereoSettings): Promise<Rectified> {
  const { session } = run
  const { left, right, segments } = inputs
  if (!right || !mayRectify(inputs, settings)) return { inputs, ...KEPT }
  const linesUp = (): boolean => {
    const views = viewsOf(session, inputs, settings)
    return surelyLinesUp(alignedPair(session, views.left, views.right!))
  }
  const key = [left, right, settings.swap, settings.scale]
  const { views, ...outcome } = await run.remember('rectification', key, async (arena) =>
    !differInSize(left, right) && linesUp() ? KEPT : rectify(run, arena, [left, right], settings.swap),
  )
  const { reprojection } = outcome
  if (!views || !reprojection) return { inputs, ...outcome }
  const turned =
    segments &&
    session.remember('rectified segments', [segments, reprojection], () => reprojection.toRectified(segments))
  return { inputs: { left: views[0], right: views[1], segments: turned }, ...outcome }
}
