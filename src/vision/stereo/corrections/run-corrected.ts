import { InputError } from '../../../engine/errors'
import { checkSameSize } from '../../image/samples'
import type { Session } from '../../session'
import { resolveSettings } from '../../settings/resolve'
import type { FloatMap, RunControl } from '../../types'
import { referenceView } from '../inputs'
import { runStereo } from '../run-stereo'
import { STEREO_SETTINGS, type StereoOptions, type StereoSettings } from '../settings'
import type { StereoInputs, StereoResult } from '../types'
import { checkCorrectionsFit, type Correction } from './corrections'
import type { Corrector } from './corrector'

/** What is known beyond the views. */
export interface CorrectionInputs {
  readonly corrections?: readonly Correction[]
  /** Disparities from another source, such as a laser scanner. They are not finite where nothing is known. */
  readonly known?: FloatMap
}

interface Automatic {
  readonly result: StereoResult<StereoSettings>
  corrector?: Corrector
}

/** Known disparities that fewer than this share of are near the map's are suspect. */
const LEAST_AGREEING = 0.25
const LEAST_TO_JUDGE = 20

function knownWarnings(known: FloatMap, automatic: FloatMap): string[] {
  const ratios: number[] = []
  let agreeing = 0
  for (let p = 0; p < known.data.length; p++) {
    if (!Number.isFinite(known.data[p] + automatic.data[p])) continue
    if (Math.abs(known.data[p] - automatic.data[p]) <= 1 + 0.05 * Math.abs(known.data[p])) agreeing++
    ratios.push(known.data[p] / (automatic.data[p] || 1))
  }
  if (ratios.length < LEAST_TO_JUDGE || agreeing >= LEAST_AGREEING * ratios.length) return []
  const ratio = Number(Float64Array.from(ratios).sort()[ratios.length >> 1].toPrecision(2))
  return [
    `Only ${Math.round((100 * agreeing) / ratios.length)}% of the known disparities agree with the views, and the median one is ${ratio} times the matched one. Check that they are disparities in pixels and not depths, and that unknown pixels are NaN.`,
  ]
}

/**
 * A stereo run, and then its corrections. The session keeps the automatic result, so when only the corrections have
 * changed the views are not solved again. The maps are the same either way.
 */
export async function runCorrectedStereo(
  session: Session,
  { corrections = [], known, ...inputs }: StereoInputs & CorrectionInputs,
  options: StereoOptions = {},
  control: RunControl = {},
): Promise<StereoResult<StereoSettings>> {
  const startedAt = performance.now()
  const settings = resolveSettings(STEREO_SETTINGS, options)
  const view = referenceView(inputs, settings)
  checkCorrectionsFit(corrections, view)
  if (known) checkSameSize(view, known, 'the map of known disparities')
  if (known && !known.data.some(Number.isFinite))
    throw new InputError('the map of known disparities has no known pixel')

  const { left, right, costs, segments, rectify, isCalibrated } = inputs
  const key = [left, right, costs, segments, rectify, isCalibrated, control.start, JSON.stringify(settings)]
  const isCorrected = known !== undefined || corrections.some(({ hidden }) => !hidden)
  const automatic: Automatic = (isCorrected && session.recallResult<Automatic>(key)) || {
    result: await runStereo(session, inputs, options, control),
  }
  const { result } = automatic
  if (result.termination !== 'cancelled') session.keepResult(key, automatic)
  if (!isCorrected) return result

  control.onProgress?.({ stage: 'correcting', fraction: 0.98 })
  automatic.corrector ??= new (await import('./corrector')).Corrector(session.engine, result, view)
  const corrected = automatic.corrector.correct(corrections, known)
  const warnings = [...corrected.warnings, ...(known ? knownWarnings(known, result.disparity) : [])]
  return { ...corrected, warnings, seconds: (performance.now() - startedAt) / 1000 }
}
