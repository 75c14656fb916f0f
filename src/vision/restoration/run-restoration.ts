import type { AnyImage } from '../image/samples'
import { Run } from '../run'
import type { Session } from '../session'
import { checkMemory } from '../settings/memory'
import { resolveSettings } from '../settings/resolve'
import type { Image, RunControl, Segments } from '../types'
import type { RestorationInputs, RestorationResult } from './types'
import { BandRestoration } from './band-restoration'
import { checkInputs, checkStart, scaleInputs } from './inputs'
import { estimateBytes } from './memory-estimate'
import { paperSegments } from './model/paper-segments'
import { restoreAsPaper } from './model/restore-as-paper'
import { RESTORATION_SETTINGS, type RestorationSettings, type RestorationTask } from './settings'

/** Denoises or inpaints an image. `options` are any of the task's settings; the rest come from the preset. */
export async function runRestoration<P extends AnyImage = Image>(
  session: Session,
  task: RestorationTask,
  inputs: RestorationInputs<P>,
  options: unknown = {},
  control: RunControl = {},
): Promise<RestorationResult<RestorationSettings, P>> {
  const settings = checkedSettings(task, inputs, options)
  checkMemory(settings, (scale) => estimateBytes(inputs.image, settings, scale))
  const run = new Run(session, `${task} ${settings.preset === 'paper'}`, control, settings.timeLimit)
  const scaled = scaledInputs(session, inputs, settings.scale)
  if (control.start) checkStart(scaled.image, control.start)
  if (settings.preset === 'paper') return restoreAsPaper(run, task, scaled, settings)
  return new BandRestoration(run, scaled, settings).restore()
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
  return paperSegments(session, task, scaledInputs(session, inputs, settings.scale), settings)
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
  scale: number,
): RestorationInputs<P> {
  const { image, mask, segments } = inputs
  return session.remember('inputs', [image, mask, segments, scale], () => scaleInputs(inputs, scale))
}
