import type { Labeling } from '../../../solver/model'
import { isReal, type AnyImage } from '../../image/samples'
import type { Run } from '../../run'
import type { Image, LabelMap } from '../../types'
import type { RestorationInputs, RestorationResult } from '../types'
import { Canvas } from '../canvas'
import { observe } from '../observation'
import { paperCosts, paperModel } from './paper-model'
import { paperSegments, roughImage } from './paper-segments'
import type { PaperSettings, RestorationTask } from '../settings'
import { solveWithin } from './solve-within'
import { wholeRange } from '../value-range'

export async function restoreAsPaper<P extends AnyImage>(
  run: Run,
  task: RestorationTask,
  inputs: RestorationInputs<P>,
  settings: PaperSettings,
): Promise<RestorationResult<PaperSettings, P>> {
  const { session, arena, control } = run
  const { engine } = session
  const { observation, costs } = session.remember('costs', [inputs], (kept) => {
    // The 256 labels have to reach every value.
    const range = isReal(inputs.image) ? wholeRange(inputs.image, inputs.mask) : undefined
    const observation = observe(engine, kept, inputs.image, inputs.mask, range)
    return { observation, costs: paperCosts(engine, kept, observation, task === 'inpaint') }
  })
  run.report({ stage: 'segments', fraction: 0.02 })
  const segments = paperSegments(session, task, inputs, settings)
  const canvas = new Canvas(engine, arena, inputs, observation, task === 'inpaint')
  // The paper's denoising takes its weights from the image as it is. Inpainting must not read under the mask.
  const image: AnyImage = inputs.image
  const weightSource = task === 'inpaint' ? roughImage(engine, task, inputs) : isReal(image) ? canvas.view() : image
  const model = paperModel(arena, costs, weightSource, segments, settings)

  const picture = (labeling: Labeling): Image => {
    canvas.paintLevels(labeling)
    return canvas.view()
  }
  const { width, height, colours } = observation
  const labels = (labeling: Labeling): LabelMap => ({
    width,
    height: colours * height,
    data: new Uint16Array(labeling),
  })
  const { labeling, ...solution } = await solveWithin(
    run,
    model,
    settings,
    control.start?.data,
    (step, fraction, current) => ({
      stage: 'solving',
      fraction: 0.1 + 0.9 * fraction,
      step,
      picture: () => picture(current),
      labels: () => labels(current),
    }),
  )
  canvas.paintLevels(labeling)
  return {
    ...solution,
    settings,
    restored: canvas.snapshot(),
    labels: labels(labeling),
    seconds: run.seconds,
    warnings:
      observation.white > 255 || !observation.isClipped
        ? ['The preset paper has 256 levels; the others keep the full precision.']
        : [],
    suggestions: [],
    segments,
    solved: { model, labeling },
  }
}
