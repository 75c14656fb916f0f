import { distanceOf } from '../settings/shared'
import type { Segments } from '../types'
import { contrastGrid } from './contrast-grid'
import type { Evidence } from './evidence'
import type { Problem } from './problem'
import type { Range } from './range'
import { refine } from './refine'
import type { Run } from '../run'
import { segmentsOf } from './segments'
import type { TunedSettings } from './settings'
import { fitSurfaces, planeCliques } from './surfaces'
import type { View } from './views'
import type { Arena } from '../../solver/engine/engine'
import { dataModel } from './volume'

/** The energy of the presets standard and fast. An interrupted run leaves out the cliques, to end sooner. */
export async function tunedProblem(
  run: Run,
  arena: Arena,
  view: View,
  range: Range,
  evidence: Evidence,
  given: Segments | undefined,
  settings: TunedSettings,
): Promise<Problem> {
  const { engine, session } = run
  const { volume, guess } = evidence
  const segments = (await run.mustStop()) ? undefined : segmentsOf(session, view, given, settings)
  const surfaces =
    segments &&
    session.remember('surfaces', [segments, evidence], (kept) => fitSurfaces(engine, kept, segments, evidence))
  const model = {
    ...dataModel(volume),
    distance: distanceOf(settings),
    grid: contrastGrid(engine, arena, view, settings),
    cliques: surfaces && planeCliques(surfaces, settings),
  }
  const finish: Problem['finish'] = (labeling) => refine(engine, view, range, evidence, labeling, settings)
  return { model, band: volume, segments, guess, finish }
}
