// Fills a picture's wide holes one after another, and adds their energies to that of the stage before.
import type { Engine } from '../../../engine/engine'
import type { Solution } from '../../../solver/solution'
import { colourChannels, copyImage, type AnyImage } from '../../image/samples'
import type { Run } from '../../run'
import type { Mask } from '../../types'
import { closeTransparency } from '../canvas'
import type { BandSettings } from '../settings'
import { sumSolutions } from '../tiles/tile-totals'
import type { RestorationResult } from '../types'
import { blend } from './blend'
import { fillHole } from './fill-hole'
import { previewOf } from './preview'
import type { Hole } from './wide-holes'

const SCOPE = 'the offsets chosen for each wide hole, given its first estimate and before blending'

/** A copy of the image with a smooth surface in each hole: there to show at once, and to keep after an interruption. */
export function draftHoles<P extends AnyImage>(engine: Engine, image: P, mask: Mask, holes: readonly Hole[]): P {
  const draft = copyImage(image)
  for (const hole of holes) blend(engine, { image: draft, unknown: mask.data }, hole)
  if (draft.channels > colourChannels(draft)) closeTransparency(draft, mask)
  return draft
}

/** `image` is whole but for the holes, which are written over. `before` is the result that it came from, if any. */
export async function fillWithTexture<P extends AnyImage>(
  run: Run,
  image: P,
  holes: readonly Hole[],
  settings: BandSettings,
  before?: RestorationResult<BandSettings, P>,
): Promise<RestorationResult<BandSettings, P>> {
  const { width, height } = image
  const site = { image, unknown: new Uint8Array(width * height) }
  let area = 0
  for (const { pixels } of holes) {
    for (const pixel of pixels) site.unknown[pixel] = 1
    area += pixels.length
  }
  const colours = colourChannels(image)
  const labels = before?.labels ?? { width, height: colours * height, data: new Uint16Array(colours * width * height) }
  const solutions: Omit<Solution, 'labeling'>[] = []
  let [done, smooth] = [0, 0]
  run.report({ stage: before ? 'finding texture' : 'draft', fraction: 0, picture: () => previewOf(image) })
  for (const [index, hole] of holes.entries()) {
    if (await run.mustStop()) break
    const turn = {
      name: holes.length > 1 ? `hole ${index + 1} of ${holes.length}` : undefined,
      fractionAt: (share: number) => (done + share * hole.pixels.length) / area,
      isAlone: holes.length === 1 && !before,
    }
    const filled = await run.briefly((arena) => fillHole(run, arena, { site, hole, turn }, settings))
    if (filled === 'stopped') break
    if (filled === 'no sources') {
      blend(run.engine, site, hole)
      smooth++
    } else {
      solutions.push(filled.solution)
      for (let plane = 0; !before && plane < colours; plane++)
        for (const pixel of hole.pixels) labels.data[plane * width * height + pixel] = filled.collage.labelOf(pixel)
    }
    for (const pixel of hole.pixels) site.unknown[pixel] = 0
    done += hole.pixels.length
  }

  const left = holes.length - solutions.length - smooth
  const parts = before ? [{ ...before, lowerBound: before.lowerBound ?? -Infinity }, ...solutions] : solutions
  const totals = sumSolutions(parts, run.seconds)
  const isBounded = !left && parts.length > 0 && before?.lowerBound !== null
  return {
    ...before,
    ...totals,
    guaranteeFactor: undefined,
    lowerBound: isBounded ? totals.lowerBound : null,
    boundScope: [before?.boundScope, solutions.length ? SCOPE : undefined].filter(Boolean).join(', and ') || undefined,
    termination: run.interruption ?? (parts.length ? totals.termination : 'converged'),
    settings: before?.settings ?? settings,
    restored: image,
    labels,
    seconds: run.seconds,
    warnings: [...(before?.warnings ?? []), ...warningsOf(holes.length, left, smooth)],
    suggestions: before?.suggestions ?? [],
    solved: undefined,
  }
}

function warningsOf(count: number, left: number, smooth: number): string[] {
  const some = (part: number): string =>
    count === 1 ? 'The wide hole was' : `${part} of ${count} wide holes ${part === 1 ? 'was' : 'were'}`
  return [
    ...(left ? [`${some(left)} not finished, and left as a smooth draft with no energy.`] : []),
    ...(smooth ? [`${some(smooth)} filled smoothly, with no energy: too little is known nearby to copy from.`] : []),
  ]
}
