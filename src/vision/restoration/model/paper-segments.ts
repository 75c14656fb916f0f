import type { Engine } from '../../../engine/engine'
import type { AnyImage } from '../../image/samples'
import { meanShift } from '../../segmentation/mean-shift'
import type { Session } from '../../session'
import type { Image, Segments } from '../../types'
import type { RestorationInputs } from '../types'
import { Canvas } from '../canvas'
import { paintDraft } from '../estimate/draft'
import { FULL_STRENGTH, removalOf } from '../noise/removal'
import { examine } from '../examination'
import type { PaperSettings, RestorationTask } from '../settings'
import { planTiles } from '../tiles/tiles'

/** The image with its holes filled and, for denoising, most of its noise gone: what segments can be found in. */
export function roughImage(engine: Engine, task: RestorationTask, inputs: RestorationInputs<AnyImage>): Image {
  const arena = engine.arena()
  try {
    const given = task === 'denoise' ? ({ noise: null, noiseKind: 'auto' } as const) : undefined
    const {
      pyramid: [observation],
      noise,
    } = examine(engine, arena, inputs, given)
    const [grain] = removalOf(observation, noise, FULL_STRENGTH).scales
    const canvas = new Canvas(engine, arena, inputs, observation, false)
    for (const tile of planTiles(observation, observation.colours)) paintDraft(engine, observation, grain, tile, canvas)
    return canvas.view()
  } finally {
    arena.release()
  }
}

/** The segments given, or else those that the settings ask for. */
export function paperSegments(
  session: Session,
  task: RestorationTask,
  inputs: RestorationInputs<AnyImage>,
  settings: PaperSettings,
): Segments | undefined {
  const { segmentation, segmentRadius, segmentColour, segmentSize } = settings
  if (inputs.segments || segmentation === 'none') return inputs.segments
  return session.remember('segments', [task, inputs, segmentRadius, segmentColour, segmentSize], () =>
    meanShift(session.engine, roughImage(session.engine, task, inputs), settings),
  )
}
