import { resizeNearest } from '../../image/resize'
import { meanShift } from '../../segmentation/mean-shift'
import type { Session } from '../../session'
import { resolveSettings } from '../../settings/resolve'
import type { Segments } from '../../types'
import type { StereoInputs } from '../types'
import { checkInputs, viewsOf } from '../inputs'
import { STEREO_SETTINGS, type StereoOptions, type StereoSettings } from '../settings'
import type { View } from '../views'

/** With the view's size. */
export function segmentsOf(
  session: Session,
  view: View,
  given: Segments | undefined,
  settings: StereoSettings,
): Segments | undefined {
  if (given)
    return session.remember('segments', [view.data, given], () => resizeNearest(given, view.width, view.height))
  if (settings.segmentation === 'none') return undefined
  const key = [view.data, settings.segmentRadius, settings.segmentColour, settings.segmentSize]
  return session.remember('segments', key, () => meanShift(session.engine, view, settings))
}

/** The segments that a run with these settings would use, at the input's size. */
export function stereoSegments(
  session: Session,
  inputs: StereoInputs,
  options: StereoOptions = {},
): Segments | undefined {
  const settings = resolveSettings(STEREO_SETTINGS, options)
  checkInputs(inputs, settings)
  session.beginRun('stereo')
  const segments = segmentsOf(session, viewsOf(session, inputs, settings).left, inputs.segments, settings)
  return segments && resizeNearest(segments, inputs.left.width, inputs.left.height)
}
