import { scaledSize } from '../image/resize'
import { checkMemory } from '../settings/memory'
import type { StereoInputs } from './types'
import { isWholeCap } from './model/paper-problem'
import { bandLabels, needsBand } from './model/coarse-to-fine'
import { overlapping, scaleRange, type Range } from './range/range'
import type { StereoSettings } from './settings'
import { strideOf } from './matching/cost-volume'

const PROCESS_BYTES = 120e6
/** The maps of the result, and their files. */
const BYTES_PER_INPUT_PIXEL = 30
/** Views, weights, segments, maps and the solver's own. */
const BYTES_PER_PIXEL = 200
/** The solver's messages. */
const BYTES_PER_LABEL = 6
/** And those of each clique that a pixel is in. */
const BYTES_PER_CLIQUE_LABEL = 2

/** The range that is solved, in the pixels of views `width` wide. The paper's energy has every label asked for. */
export function workingRange(range: Range, inputs: StereoInputs, settings: StereoSettings, width: number): Range {
  const exact = settings.preset === 'paper' || inputs.costs
  return scaleRange(exact ? range : overlapping(range, inputs.left.width), width / inputs.left.width)
}

export function estimateBytes(inputs: StereoInputs, settings: StereoSettings, range: Range, scale: number): number {
  const { left, right, costs } = inputs
  const size = scaledSize(left, scale)
  const solved = workingRange(range, inputs, settings, size.width)
  const { preset } = settings
  const paper = preset === 'paper'
  const labels = !paper && !costs && needsBand(size, solved, preset) ? bandLabels(size, preset) : strideOf(solved.count)
  const costBytes = !paper ? 2 : costs ? costs.data.BYTES_PER_ELEMENT : isWholeCap(settings.dataCap) ? 2 : 10
  const given = [left, right, costs].reduce((sum, input) => sum + (input?.data.byteLength ?? 0), 0)
  const hasCliques = !paper && (inputs.segments || settings.segmentation !== 'none')
  const cliques = !hasCliques ? 0 : preset === 'best' ? 2 : 1
  const perPixel = BYTES_PER_PIXEL + labels * (costBytes + BYTES_PER_LABEL + cliques * BYTES_PER_CLIQUE_LABEL)
  return PROCESS_BYTES + given + left.width * left.height * BYTES_PER_INPUT_PIXEL + size.width * size.height * perPixel
}

export function checkStereoMemory(inputs: StereoInputs, settings: StereoSettings, range: Range): void {
  // A cost volume cannot be scaled.
  checkMemory(settings, (scale) => estimateBytes(inputs, settings, range, inputs.costs ? 1 : scale))
}
