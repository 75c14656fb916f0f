import type { Labeling } from '../../../solver/model'
import type { Run } from '../../run'
import type { Image, LabelMap } from '../../types'
import type { RestorationInputs, RestorationResult } from '../types'
import { Canvas } from '../canvas'
import { observe } from '../observation'
import { paperCosts, paperModel } from './paper-model'
import { paperSegments, roughImage } from './paper-segments'
import type { PaperSettings, RestorationTask } from '../settings'
import { solveWithin } from './solve-within'

export async function restoreAsPaper(
  run: Run,
  task: RestorationTask,
  inputs: RestorationInputs,
  settings: PaperSettings,
): Promise<RestorationResult<PaperSettings>> {
  const { session, arena, control } = run
  const { engine } = session
  const { observation, costs } = session.remember('costs', [inputs], (kept) => {
    const observation = observe(engine, kept, inputs.image, inputs.mask)
    return { observation, costs: paperCosts(engine, kept, observation, task === 'inpaint') }
  })
  run.report({ stage: 'segments', fraction: 0.02 })
  const segments = paperSegments(session, task, inputs, settings)
  // The paper's denoising takes its weights from the image as it is. Inpainting must not read under the mask.
  const weightSource = task === 'inpaint' ? roughImage(engine, task, inputs) : inputs.image
  const model = paperModel(arena, costs, weightSource, segments, settings)

  const canvas = new Canvas(engine, arena, inputs, observation, task === 'inpaint')
  const picture = (labeling: Labeling): Image => {
    canvas.paintLevels(labeling)
    return canvas.snapshot()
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
  return {
    ...solution,
    settings,
    restored: picture(labeling),
    labels: labels(labeling),
    seconds: run.seconds,
    warnings: observation.white > 255 ? ['The preset paper has 256 levels; the others keep the full precision.'] : [],
    suggestions: [],
    segments,
    solved: { model, labeling },
  }
}
