import type { Size } from '../vision/image/samples'
import { runRestoration } from '../vision/restoration/run-restoration'
import type { DenoiseOptions, InpaintOptions, RestorationTask } from '../vision/restoration/settings'
import { RESTORATION_SETTINGS } from '../vision/restoration/settings'
import { Session } from '../vision/session'
import type { TaskSettings } from '../vision/settings/field'
import { resolveSettings } from '../vision/settings/resolve'
import { toCorrections } from '../vision/stereo/corrections/corrections'
import { runCorrectedStereo } from '../vision/stereo/corrections/run-corrected'
import { referenceView } from '../vision/stereo/inputs'
import { STEREO_SETTINGS } from '../vision/stereo/settings'
import type { ImageResult, Plane, RunControl, Segments } from '../vision/types'
import { asGiven, toKnown, toMask, toMeasured, toRestorable, toSegments, toViews } from './arrays'
import { own, withEngine } from './engine-lease'
import type {
  CorrectionOptions,
  AnySamples,
  ImageInput,
  LevelSamples,
  ImageOptions,
  ImageSolution,
  PairOptions,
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
  image: Size,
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

/** The disparity map of a pair, which is rectified first if need be. The options are the settings of `tmcm stereo`. */
export async function stereo(
  left: ImageInput<AnySamples>,
  right: ImageInput<AnySamples>,
  { corrections = [], known, rectify, ...options }: PairOptions & ImageOptions & CorrectionOptions = {},
): Promise<StereoSolution> {
  const views = toViews(left, right)
  const view = referenceView(views, options)
  const given = { corrections: toCorrections(corrections), known: known && toKnown(known, view), rectify }
  return inSession(STEREO_SETTINGS, view, options, async ({ session, segments, settings, control }) => {
    const result = await runCorrectedStereo(session, { ...views, ...given, segments }, settings, control)
    const [confidence, occlusion] = [ownPlane(result.confidence), ownPlane(result.occlusion)]
    const solution = { ...publicPart(result), disparity: ownPlane(result.disparity), confidence, occlusion }
    if (rectify === false) return { ...solution, settings: { ...solution.settings, rectify } }
    return { ...solution, rectification: result.rectification }
  })
}

function restore<Data extends AnySamples>(
  task: RestorationTask,
  input: ImageInput<Data>,
  marks: MaskInput | undefined,
  options: ImageOptions,
): Promise<RestorationSolution<DenoiseOptions & InpaintOptions, Data>> {
  const given = toMeasured(input, 'image')
  const inputs = { image: toRestorable(given), mask: marks && toMask(marks, given) }
  return inSession(RESTORATION_SETTINGS[task], given, options, async ({ session, segments, settings, control }) => {
    const result = await runRestoration(session, task, { ...inputs, segments }, settings, control)
    const restored = asGiven(ownPlane(result.restored), given) as RestorationSolution<unknown, Data>['restored']
    return { ...publicPart(result), restored, noise: result.noise }
  })
}

/** Removes noise, and fills the pixels that `mask` marks. The options are the settings of `tmcm denoise`. */
export async function denoise<Data extends AnySamples = LevelSamples>(
  input: ImageInput<Data>,
  { mask, ...options }: DenoiseOptions & ImageOptions & { readonly mask?: MaskInput } = {},
): Promise<RestorationSolution<DenoiseOptions, Data>> {
  return restore('denoise', input, mask, options)
}

/** Fills the pixels where `mask` is not 0 and any that are NaN, and keeps the others. The options are the settings of `tmcm inpaint`. */
export async function inpaint<Data extends AnySamples = LevelSamples>(
  input: ImageInput<Data>,
  mask?: MaskInput,
  options: InpaintOptions & ImageOptions = {},
): Promise<RestorationSolution<InpaintOptions, Data>> {
  return restore('inpaint', input, mask, options)
}
