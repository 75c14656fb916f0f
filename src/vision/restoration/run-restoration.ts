import type { AnyImage } from '../image/samples'
import type { Session } from '../session'
import { checkMemory } from '../settings/memory'
import { resolveSettings } from '../settings/resolve'
import type { Image, RunControl, Segments } from '../types'
import type { RestorationInputs, RestorationResult } from './types'
import { BandRestoration } from './band-restoration'
import { wantsTexture, withMaskAdvice } from './holes/mask-advice'
import { textureBytes } from './holes/memory'
import { findWideHoles, type MaskParts } from './holes/wide-holes'
import { checkInputs, checkStart, scaleInputs, withMaskAsMeant } from './inputs'
import { estimateBytes } from './memory-estimate'
import { paperSegments } from './model/paper-segments'
import { restoreAsPaper } from './model/restore-as-paper'
import { RESTORATION_SETTINGS, type BandSettings, type RestorationSettings, type RestorationTask } from './settings'
import { StagedRun } from './staged-run'

/** Of the time of a run that has wide holes too. */
const BANDS_SHARE = 0.6

/** Denoises or inpaints an image. `options` are any of the task's settings; the rest come from the preset. */
export async function runRestoration<P extends AnyImage = Image>(
  session: Session,
  task: RestorationTask,
  inputs: RestorationInputs<P>,
  options: unknown = {},
  control: RunControl = {},
): Promise<RestorationResult<RestorationSettings, P>> {
  const settings = checkedSettings(task, inputs, options)
  const run = new StagedRun(session, `${task} ${settings.preset === 'paper'}`, control, settings.timeLimit)
  const scaled = scaledInputs(session, inputs, settings)
  if (control.start) checkStart(scaled.image, control.start)
  const { holes, thin } = partsOfMask(session, scaled, settings)
  const needsBands = task === 'denoise' || thin !== undefined || holes.length === 0
  checkMemory(settings, (scale) =>
    Math.max(
      needsBands ? estimateBytes(inputs.image, settings, scale) : 0,
      holes.length ? textureBytes(scaled.image, holes, scale / settings.scale) : 0,
    ),
  )
  const result =
    settings.preset === 'paper'
      ? await restoreAsPaper(run, task, scaled, settings)
      : await restoreInStages(run, task, scaled, { holes, thin }, settings)
  return withMaskAdvice<RestorationResult<RestorationSettings, P>>(result, withMaskAsMeant(inputs, settings).mask)
}

/** Noise and thin gaps go first, so that wide holes are filled from a clean picture. */
async function restoreInStages<P extends AnyImage>(
  run: StagedRun,
  task: RestorationTask,
  inputs: RestorationInputs<P>,
  { holes, thin }: MaskParts,
  settings: BandSettings,
): Promise<RestorationResult<BandSettings, P>> {
  const { session, engine } = run
  const { image, mask } = inputs
  const inBands = (rest: RestorationInputs<P>): Promise<RestorationResult<BandSettings, P>> =>
    new BandRestoration(run, rest, settings).restore()
  if (!mask || !holes.length) return inBands(inputs)

  const { draftHoles, fillWithTexture } = await import('./holes/texture-fill')
  const draft = (): P => draftHoles(engine, image, mask, holes)
  if (task === 'inpaint' && !thin) return fillWithTexture(run, draft(), holes, settings)
  run.beginStage(BANDS_SHARE)
  const rest =
    task === 'denoise' ? inputs : session.remember('thin gaps', [inputs], () => ({ image: draft(), mask: thin }))
  const cleaned = await inBands(rest)
  run.beginStage(1)
  return fillWithTexture(run, cleaned.restored, holes, settings, cleaned)
}

function partsOfMask(session: Session, inputs: RestorationInputs<AnyImage>, settings: RestorationSettings): MaskParts {
  const { image, mask } = inputs
  if (!mask || settings.preset === 'paper' || !wantsTexture(image, mask, settings)) return { holes: [], thin: mask }
  return session.remember('holes', [inputs], () => findWideHoles(mask))
}

/** The segments that a run would make its cliques from. Only the preset paper has any. */
export function restorationSegments(
  session: Session,
  task: RestorationTask,
  inputs: RestorationInputs<AnyImage>,
  options: unknown = {},
): Segments | undefined {
  const settings = checkedSettings(task, inputs, options)
  if (settings.preset !== 'paper') return undefined
  return paperSegments(session, task, scaledInputs(session, inputs, settings), settings)
}

function checkedSettings(
  task: RestorationTask,
  inputs: RestorationInputs<AnyImage>,
  options: unknown,
): RestorationSettings {
  const settings = resolveSettings(RESTORATION_SETTINGS[task], options) as RestorationSettings
  checkInputs(task, inputs, settings)
  return settings
}

/** The same object for the same inputs, so that it can be the key of all that is made from them. */
function scaledInputs<P extends AnyImage>(
  session: Session,
  inputs: RestorationInputs<P>,
  settings: RestorationSettings,
): RestorationInputs<P> {
  const { image, mask, segments } = inputs
  const { scale, invertMask } = settings
  return session.remember('inputs', [image, mask, segments, scale, invertMask], () =>
    scaleInputs(withMaskAsMeant(inputs, settings), scale),
  )
}
