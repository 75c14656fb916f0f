import { InputError } from '../../engine/errors'
import { restorationSegments } from '../../vision/restoration/run-restoration'
import { Session } from '../../vision/session'
import { stereoSegments } from '../../vision/stereo/model/segments'
import { InputReader } from '../../jobs/inputs/input-reader'
import type { JobInputs } from '../../jobs/job'
import { createEngine } from '../../engine/node-engine'
import type { Layer, Settings } from '../api'

const reader = new InputReader()
let session: Session | undefined

/** The segments that a run with these settings would make its cliques from. */
export async function previewSegments(job: JobInputs, settings: Settings): Promise<Layer> {
  if (job.kind === 'solve') throw new InputError('A model has cliques of its own, and no segments.')
  session ??= new Session(createEngine())
  const segments =
    job.kind === 'stereo'
      ? stereoSegments(session, await reader.stereo(job), settings)
      : restorationSegments(session, job.kind, await reader.restoration(job), settings)
  if (!segments) throw new InputError('With these settings the cliques do not come from segments.')
  return { kind: 'segments', width: segments.width, height: segments.height, data: segments.data.slice() }
}
