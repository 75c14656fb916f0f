import { distanceOf } from '../../settings/shared'
import type { Segments } from '../../types'
import { contrastGrid } from './contrast-grid'
import type { PlanarCosts } from '../planes/planar-costs'
import type { Problem } from './problem'
import type { Range } from '../range/range'
import { refine } from '../refinement/refine'
import type { Run } from '../../run'
import { segmentsOf } from './segments'
import type { SurfaceSettings } from '../settings'
import { planeCliques } from './plane-cliques'
import { fitSurfaces } from './surfaces'
import type { View } from '../views'
import type { Arena } from '../../../engine/engine'
import { dataModel } from '../matching/cost-volume'

/** The energy of the presets standard and fast. An interrupted run leaves out the cliques, to end sooner. */
export async function surfaceProblem(
  run: Run,
  arena: Arena,
  view: View,
  range: Range,
  checked: PlanarCosts,
  given: Segments | undefined,
  settings: SurfaceSettings,
): Promise<Problem> {
  const { engine, session } = run
  const { volume, guess } = checked
  const segments = (await run.mustStop()) ? undefined : segmentsOf(session, view, given, settings)
  const surfaces =
    segments &&
    session.remember('surfaces', [segments, checked], (kept) =>
      fitSurfaces(engine, kept, segments, checked, settings.preset === 'best'),
    )
  const model = {
    ...dataModel(volume),
    distance: distanceOf(settings),
    grid: contrastGrid(engine, arena, view, settings, checked.noise),
    cliques: surfaces && planeCliques(arena, surfaces, checked, settings),
  }
  const finish: Problem['finish'] = (labeling) => refine(engine, view, range, checked, labeling, settings)
  return { model, band: volume, segments, guess, finish }
}
