import type { Arena } from '../../solver/engine/engine'
import { solve } from '../../solver/solve'
import type { Size } from '../image/samples'
import { resolveSettings } from '../settings/resolve'
import { solveOptionsOf } from '../settings/shared'
import type { FloatMap } from '../types'
import { gatherEvidence, type Evidence } from './evidence'
import type { Pair } from './features'
import { kernelModule } from './kernels.generated'
import type { Problem } from './problem'
import { highestOf, scaleRange, type Range } from './range'
import type { Run } from '../run'
import { STEREO_SETTINGS, type TunedSettings } from './settings'
import { tunedProblem } from './tuned-problem'
import { reduceView } from './views'
import { fullBand, strideOf, type Band } from './volume'

/** The most pixels times labels that are solved at once. */
const LARGEST_VOLUME = 100e6
export const BAND_LABELS = 16

export function needsBand({ width, height }: Size, { count }: Range): boolean {
  return count > 2 * BAND_LABELS && width * height * strideOf(count) > LARGEST_VOLUME
}

/** Either the evidence for the pair, or, if the run must end first, the finest problem that was solved. */
export type Descent = { readonly evidence: Evidence; readonly coarse?: undefined } | { readonly coarse: Problem }

/** Solves the pair at half its size, with the preset's own smoothness, and lays a band around that map. */
async function bandFromHalf(
  run: Run,
  arena: Arena,
  pair: Pair,
  range: Range,
  settings: TunedSettings,
  depth: number,
  show: (map: FloatMap, depth: number) => void,
): Promise<Band | Problem> {
  const { engine, session } = run
  const { width, height, data } = pair.left
  const slot = `level ${depth}`
  const work = session.keep(slot, [], (kept) => kept)
  const [left, right] = [pair.left, pair.right].map((view) => ({
    ...reduceView(engine, work, view, 2),
    tone: view.tone,
  }))
  const halfRange = scaleRange(range, 0.5)
  const descent = await descend(run, work, { left, right }, halfRange, settings, depth, show)
  if (descent.coarse) return descent.coarse
  const { preset, slants } = settings
  const defaults = resolveSettings(STEREO_SETTINGS, { preset, slants }) as TunedSettings
  const problem = await tunedProblem(run, work, left, halfRange, descent.evidence, undefined, defaults)
  const { labeling } = await solve(engine, problem.model, {
    ...solveOptionsOf(defaults),
    ...run.limits,
    start: problem.guess,
  })
  if (await run.mustStop()) return { ...problem, guess: labeling }
  const { disparities } = problem.finish(labeling)
  show({ width: left.width, height: left.height, data: disparities }, depth)
  const origins = arena.empty(Int32Array, width * height)
  const highest = highestOf(range) + 1 - BAND_LABELS
  engine
    .parallel(kernelModule)
    .bandOrigins(
      height,
      work.share(disparities),
      left.data,
      data,
      width,
      height,
      BAND_LABELS,
      range.lowest,
      highest,
      origins,
    )
  for (const spent of [slot, 'segments', 'surfaces']) session.forget(spent)
  return { width, height, labels: BAND_LABELS, origins }
}

/** Gathers evidence on the whole range if that fits, and coarse to fine if not. `show` gets each coarser map, halved `depth` times. */
export async function descend(
  run: Run,
  arena: Arena,
  pair: Pair,
  range: Range,
  settings: TunedSettings,
  depth: number,
  show: (map: FloatMap, depth: number) => void,
): Promise<Descent> {
  const banded = needsBand(pair.left, range)
  const band = banded
    ? await bandFromHalf(run, arena, pair, range, settings, depth + 1, show)
    : fullBand(arena, pair.left, range)
  if ('model' in band) return { coarse: band }
  const bothViews = settings.preset === 'standard' && !banded
  return { evidence: await gatherEvidence(run, arena, pair, band, settings.slants, bothViews) }
}
