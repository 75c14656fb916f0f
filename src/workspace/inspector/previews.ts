// What settings would give, without a run.
import { InputError } from '../../engine/errors'
import { createEngine } from '../../engine/node-engine'
import { bulkOf, levelsOf, toImage } from '../../formats/images/levels'
import { inScreenColours } from '../../formats/images/screen-colours'
import { InputReader } from '../../jobs/inputs/input-reader'
import type { JobInputs } from '../../jobs/job'
import { isReal } from '../../vision/image/samples'
import { denoiseCrop } from '../../vision/restoration/denoise-crop'
import { describeNoise } from '../../vision/restoration/noise/found-noise'
import { restorationSegments } from '../../vision/restoration/run-restoration'
import { Session } from '../../vision/session'
import { stereoSegments } from '../../vision/stereo/model/segments'
import type { Crop, Layer, Settings, Trial } from '../api'
import { imageLayer } from '../layer'
import { Serial } from '../serial'

const reader = new InputReader()
const turns = new Serial()
let kept: Session | undefined

/** The session keeps what the next preview of the same input needs, such as its noise, and does one thing at a time. */
function withSession<Result>(use: (session: Session) => Promise<Result>): Promise<Result> {
  return turns.run(() => use((kept ??= new Session(createEngine()))))
}

/** The segments that a run with these settings would make its cliques from. */
export function previewSegments(job: JobInputs, settings: Settings): Promise<Layer> {
  return withSession(async (session) => {
    if (job.kind === 'solve') throw new InputError('A model has cliques of its own, and no segments.')
    const segments =
      job.kind === 'stereo'
        ? stereoSegments(session, await reader.stereo({ ...job, settings }), settings)
        : restorationSegments(session, job.kind, await reader.restoration(job), settings)
    if (!segments) throw new InputError('With these settings the cliques do not come from segments.')
    return { kind: 'segments', width: segments.width, height: segments.height, data: segments.data.slice() }
  })
}

/** In the levels and the colours that the input is shown in. */
export function tryOnCrop(path: string, settings: Settings, crop: Crop): Promise<Trial> {
  return withSession(async (session) => {
    const { image, picture } = await reader.restoration({ kind: 'denoise', inputs: { image: path } })
    const { restored, noise } = await denoiseCrop(session, image, crop, settings)
    const levelled = isReal(restored) ? toImage(restored, levelsOf(bulkOf(picture))) : restored
    const shown =
      isReal(restored) && restored.channels < 3 ? levelled : await inScreenColours(levelled, picture.tags?.profile)
    const layer = imageLayer({ ...shown, ...(isReal(restored) && { values: restored.data }) })
    return { layer, noise: noise && describeNoise({ ...noise, unchanged: false }) }
  })
}
