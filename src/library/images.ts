import { runRestoration } from '../vision/restoration/run-restoration'
import type { DenoiseOptions, InpaintOptions, RestorationTask } from '../vision/restoration/settings'
import { RESTORATION_SETTINGS } from '../vision/restoration/settings'
import { Session } from '../vision/session'
import type { TaskSettings } from '../vision/settings/field'
import { resolveSettings } from '../vision/settings/resolve'
import { toCorrections } from '../vision/stereo/corrections/corrections'
import { runCorrectedStereo } from '../vision/stereo/corrections/run-corrected'
import { STEREO_SETTINGS, type StereoOptions } from '../vision/stereo/settings'
import type { Image, ImageResult, Mask, Plane, RunControl, Segments } from '../vision/types'
import { toImage, toKnown, toMask, toSegments } from './arrays'
import { own, withEngine } from './engine-lease'
import type {
  CorrectionOptions,
  ImageInput,
  ImageOptions,
  ImageSolution,
  PixelValues,
  RestorationSolution,
  StereoSolution,
} from './image-types'

type MaskInput = PixelValues<number | boolean>

interface Call {
  readonly session: Session
  readonly segments?: Segments
  readonly settings: object
  readonly control: RunControl
}

function inSession<T>(
  task: TaskSettings,
  image: Image,
  options: ImageOptions,
  run: (call: Call) => Promise<T>,
): Promise<T> {
  const { segments: numbers, start, signal, onProgress, ...settings } = options
  const { threads } = resolveSettings(task, settings) as { threads?: number }
  const segments = numbers && toSegments(numbers, image)
  const report: RunControl['onProgress'] = ({ stage, fraction, step }) => onProgress?.({ stage, fraction, step })
  return withEngine(threads ?? 0, (engine) => {
    const session = new Session(engine)
    return run({ session, segments, settings, control: { start, signal, onProgress: report } }).finally(() =>
      session.close(),
    )
  })
}

function ownPlane<P extends Plane<Parameters<typeof own>[0]> | undefined>(plane: P): P {
  return plane && { ...plane, data: own(plane.data) }
}

/** Names each part, so that nothing that the solvers add to their results becomes public by chance. */
function publicPart<Settings>(result: ImageResult<Settings>): ImageSolution<Settings> {
  const { settings, energy, lowerBound, floor, boundScope, termination, seconds, log, warnings, suggestions } = result
  const planes = { labels: ownPlane(result.labels), segments: ownPlane(result.segments) }
  return {
    settings,
    ...planes,
    energy,
    lowerBound,
    floor,
    boundScope,
    termination,
    seconds,
    log,
    warnings,
    suggestions,
  }
}

/** The disparity map of a rectified pair. The options are the settings of `tmcm stereo`. */
export async function stereo(
  left: ImageInput,
  right: ImageInput,
  { corrections = [], known, ...options }: StereoOptions & ImageOptions & CorrectionOptions = {},
): Promise<StereoSolution> {
  const views = { left: toImage(left, 'left'), right: toImage(right, 'right') }
  const given = { corrections: toCorrections(corrections), known: known && toKnown(known, views.left) }
  return inSession(STEREO_SETTINGS, views.left, options, async ({ session, segments, settings, control }) => {
    const result = await runCorrectedStereo(session, { ...views, ...given, segments }, settings, control)
    const [confidence, occlusion] = [ownPlane(result.confidence), ownPlane(result.occlusion)]
    return { ...publicPart(result), disparity: ownPlane(result.disparity), confidence, occlusion }
  })
}

function restore(
  task: RestorationTask,
  image: Image,
  mask: Mask | undefined,
  options: ImageOptions,
): Promise<RestorationSolution<DenoiseOptions & InpaintOptions>> {
  return inSession(RESTORATION_SETTINGS[task], image, options, async ({ session, segments, settings, control }) => {
    const result = await runRestoration(session, task, { image, mask, segments }, settings, control)
    return { ...publicPart(result), restored: ownPlane(result.restored) }
  })
}

/** Removes noise, and fills the pixels that `mask` marks. The options are the settings of `tmcm denoise`. */
export async function denoise(
  input: ImageInput,
  { mask, ...options }: DenoiseOptions & ImageOptions & { readonly mask?: MaskInput } = {},
): Promise<RestorationSolution> {
  const image = toImage(input, 'image')
  return restore('denoise', image, mask && toMask(mask, image), options)
}

/** Fills the pixels where `mask` is not 0, and keeps the others. The options are the settings of `tmcm inpaint`. */
export async function inpaint(
  input: ImageInput,
  mask: MaskInput,
  options: InpaintOptions & ImageOptions = {},
): Promise<RestorationSolution<InpaintOptions>> {
  const image = toImage(input, 'image')
  return restore('inpaint', image, toMask(mask, image), options)
}
