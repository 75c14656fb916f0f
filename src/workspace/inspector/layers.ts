import { encodePng } from '../../formats/codecs/png-encode'
import { writeAtomic } from '../../formats/files'
import { readDisparity } from '../../formats/images/disparity'
import { withSignOf } from '../../jobs/scoring'
import { readPicture } from '../../formats/images/image'
import { readSegments } from '../../formats/images/index-image'
import { readMask, readNonOccluded } from '../../formats/images/mask'
import { readModel } from '../../formats/models/model-file'
import { createModel } from '../../solver/create-model'
import { colourise, valueRange, wholeRange } from '../../vision/display/colourise'
import { differenceMap, errorMap, HOLE_ERROR } from '../../vision/display/error-map'
import { anaglyph, toRgba } from '../../vision/display/pictures'
import { scaledSize, shrinkImage } from '../../vision/image/resize'
import type { FloatMap, Image } from '../../vision/types'
import type { ExportResult } from '../../jobs/exports/formats'
import { readShownImage } from '../../jobs/inputs/shown-image'
import { readRunLayer, requireRunLayer } from '../../jobs/run-folder/layers'
import type { Colours, Layer, LayerName, Thumbnail } from '../api'
import { imageLayer, resultLayer, valuesLayer } from '../layer'
import { depthLayer } from './depth'
import { isRestoration, measuredResult, shownResult } from './pictures'
import { imageOf, viewsOf, type FinishedRun, type RunSubject, type Subject } from './subject'

const SAMPLE_STEP = 13

/** The main process asks only for those that the subject has. */
const READERS: Record<Exclude<LayerName, 'energy'>, (subject: Subject) => Promise<Layer>> = {
  left: async (subject) => imageLayer((await viewsOf(subject)).left),
  right: async (subject) => imageLayer((await viewsOf(subject)).right),
  image: async (subject) => imageLayer(await imageOf(subject)),
  async anaglyph(subject) {
    const { left, right } = await viewsOf(subject)
    return imageLayer(anaglyph(left, right))
  },
  truth: async (subject) => resultLayer('stereo', await truthOf(subject)),
  mask: async ({ kind, paths }) => ({
    kind: 'mask',
    ...(await (kind === 'pair' ? readNonOccluded : readMask)(paths.mask!)),
  }),
  async segments({ paths, run }) {
    const made = run && (await readRunLayer(run.folder, 'segments'))
    return { kind: 'segments', ...(made ?? (await readSegments(paths.segments!))) }
  },
  depth: (subject) => depthLayer(subject as RunSubject),
  result: async (subject) => resultLayer(subject.run!.task, await resultToShow(subject)),
  async error(subject) {
    if (isRestoration(subject.run!))
      return valuesLayer(
        differenceMap(await measuredResult(subject.run!), await readPicture(subject.paths.truth!)),
        'levels',
      )
    const [result, truth] = [await resultOf(subject.run!), await truthOf(subject)]
    // A hole's error would squeeze all others into the first colour of the map.
    const errors = errorMap(result as FloatMap, truth as FloatMap)
    const worst = errors.data.reduce((most, error) => (error > most && error < HOLE_ERROR ? error : most), 0)
    return valuesLayer({ ...errors, data: errors.data.map((error) => (error === HOLE_ERROR ? worst : error)) }, 'px')
  },
  confidence: async ({ run }) => valuesLayer(await requireRunLayer(run!.folder, 'confidence'), ''),
  occlusion: async ({ run }) => ({ kind: 'mask', ...(await requireRunLayer(run!.folder, 'occlusion')) }),
}

export function readLayer(subject: Subject, name: keyof typeof READERS): Promise<Layer> {
  return READERS[name](subject)
}

export async function resultOf({ folder, task }: FinishedRun): Promise<FloatMap | Image> {
  if (task !== 'solve') return requireRunLayer(folder, task === 'stereo' ? 'disparity' : 'restored')
  const labels = await requireRunLayer(folder, 'labels')
  return { ...labels, data: new Float32Array(labels.data) }
}

function resultToShow(subject: Subject): Promise<FloatMap | Image> {
  return isRestoration(subject.run!) ? shownResult(subject) : resultOf(subject.run!)
}

async function truthOf({ kind, paths, truthScale, run }: Subject): Promise<FloatMap | Image> {
  if (kind !== 'pair') return readShownImage(paths.truth!, paths.image)
  const truth = await readDisparity(paths.truth!, truthScale)
  return truthScale === undefined ? withSignOf(run && ((await resultOf(run)) as FloatMap), truth) : truth
}

export async function thumbnail(subject: Subject, size: number, colours?: Colours): Promise<Thumbnail> {
  const { paths, run } = subject
  if (run) return shrink(await resultToShow(subject), size, colours)
  return paths.model
    ? shrink(await cheapestLabels(paths.model), size)
    : fileThumbnail((paths.left ?? paths.image)!, size)
}

export async function fileThumbnail(path: string, size: number): Promise<Thumbnail> {
  return shrink(
    await readShownImage(path).catch((error) => readDisparity(path, 1).catch(() => Promise.reject(error))),
    size,
  )
}

/** The disparity map as the window paints it. */
export async function exportColoured({ run }: RunSubject, { map, range }: Colours, out: string): Promise<ExportResult> {
  const disparity = await requireRunLayer(run.folder, 'disparity')
  const ends = range ? { min: range[0], max: range[1] } : wholeRange(valueRange(disparity))
  await writeAtomic(out, encodePng(colourise(disparity, { map, range: ends })))
  return { files: [out], warnings: [] }
}

function shrink(picture: FloatMap | Image, size: number, { map, range }: Colours = {}): Thumbnail {
  const { width, height } = scaledSize(picture, Math.min(1, size / Math.max(picture.width, picture.height)))
  const rgba =
    'channels' in picture
      ? toRgba(picture)
      : colourise(picture, { channels: 4, map, range: range ? { min: range[0], max: range[1] } : bulkOf(picture) })
  return { width, height, data: shrinkImage(rgba, width, height).data as Uint8Array }
}

/** Without the outermost values, so that a few stray pixels do not give a sweep's thumbnails different colours. */
function bulkOf({ data }: FloatMap): { min: number; max: number } | undefined {
  const known = data.filter((value, p) => p % SAMPLE_STEP === 0 && Number.isFinite(value)).sort()
  const [min, max] = [0.01, 0.99].map((share) => known[Math.floor(share * known.length)])
  return min < max ? { min, max } : undefined
}

/** What a model's data term alone would choose. */
async function cheapestLabels(path: string): Promise<FloatMap> {
  const { input, shape } = await readModel(path)
  const { variables, labels, unary } = createModel(input)
  const data = new Float32Array(variables).map((_, v) => {
    const costs = Array.from(unary.values.subarray(v * unary.stride, v * unary.stride + labels))
    return costs.indexOf(Math.min(...costs))
  })
  return { ...(shape ?? { width: variables, height: 1 }), data }
}
