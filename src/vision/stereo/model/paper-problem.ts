import type { Arena, Engine } from '../../../engine/engine'
import type { Unary } from '../../../solver/model'
import { paperCliques } from '../../paper/cliques'
import { paperGrid } from '../../paper/grid'
import { distanceOf } from '../../settings/shared'
import type { StereoInputs } from '../types'
import type { Views } from '../inputs'
import { kernelModule } from '../kernels.generated'
import { wholeDisparities, type Problem } from './problem'
import type { Range } from '../range/range'
import type { Run } from '../../run'
import { segmentsOf } from './segments'
import type { PaperSettings } from '../settings'
import type { View } from '../views'
import { fullBand, strideOf } from '../matching/cost-volume'

const LARGEST_DIFFERENCE = 3 * 255

/** Whether the costs fit the solver's quick 16-bit form. */
export function isWholeCap(dataCap: number): boolean {
  return Number.isInteger(dataCap) && dataCap <= 0xffff
}

function colourCosts(engine: Engine, arena: Arena, left: View, right: View, range: Range, dataCap: number): Unary {
  const { width, height } = left
  const stride = strideOf(range.count)
  const values = arena.empty(Uint16Array, width * height * stride)
  const cap = isWholeCap(dataCap) ? dataCap : LARGEST_DIFFERENCE + 1
  engine.parallel(kernelModule).paperCosts(height, left.data, right.data, width, range.lowest, stride, cap, values)
  if (cap === dataCap) return { values, stride }
  const exact = arena.empty(Float64Array, values.length)
  for (let i = 0; i < values.length; i++) exact[i] = values[i] === cap ? dataCap : Math.min(values[i], dataCap)
  arena.free(values)
  return { values: exact, stride }
}

/** The energy of Pansari and Kumar. A cost volume of the user's is taken as it is. */
export function paperProblem(
  run: Run,
  inputs: StereoInputs,
  views: Views,
  range: Range,
  settings: PaperSettings,
): Problem {
  const { engine, session, arena } = run
  const { left, right } = views
  const { costs } = inputs
  const unary = costs
    ? { values: costs.data, stride: costs.labels }
    : session.remember('costs', [views, range.lowest, range.count, settings.dataCap], (kept) =>
        colourCosts(engine, kept, left, right!, range, settings.dataCap),
      )
  const segments = segmentsOf(session, left, inputs.segments, settings)
  const halfOfEach = 2 ** 30
  const model = {
    variables: left.width * left.height,
    labels: range.count,
    unary,
    distance: distanceOf(settings),
    grid: paperGrid(arena, left, settings),
    cliques: segments && paperCliques(arena, left, segments, { ...settings, m: settings.m ?? halfOfEach }),
  }
  const band = fullBand(arena, left, range)
  const finish: Problem['finish'] = (labeling) => ({ disparities: wholeDisparities(band, labeling) })
  return { model, band, segments, finish }
}
