import type { Engine } from '../../../engine/engine'
import type { AnyImage } from '../../image/samples'
import { meanShift } from '../../segmentation/mean-shift'
import type { Session } from '../../session'
import type { Image, Segments } from '../../types'
import type { RestorationInputs } from '../types'
import { Canvas } from '../canvas'
import { paintDraft } from '../estimate/draft'
import { findNoise, NO_NOISE } from '../noise/noise'
import { fillHoles } from '../holes/smooth-fill'
import { observe } from '../observation'
import type { PaperSettings, RestorationTask } from '../settings'
import { planTiles } from '../tiles/tiles'

/** The image with its holes filled and, for denoising, most of its noise gone: what segments can be found in. */
export function roughImage(engine: Engine, task: RestorationTask, inputs: RestorationInputs<AnyImage>): Image {
  const arena = engine.arena()
  try {
    const observation = observe(engine, arena, inputs.image, inputs.mask)
    const unknown = { noise: null, noiseKind: 'auto' } as const
    const noise = task === 'denoise' ? findNoise(engine, observation, unknown, inputs.mask) : NO_NOISE
    fillHoles(engine, observation)
    const canvas = new Canvas(engine, arena, inputs, observation, false)
    for (const tile of planTiles(observation, observation.colours)) paintDraft(engine, observation, noise, tile, canvas)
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
