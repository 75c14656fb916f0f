import type { Arena } from '../../../engine/engine'
import type { Solution } from '../../../solver/solution'
import type { Run } from '../../run'
import { solveWithin } from '../model/solve-within'
import type { BandSettings } from '../settings'
import { blend } from './blend'
import { Collage } from './collage'
import { EFFORTS } from './effort'
import { offsetModel, variableOf } from './offset-model'
import { PatchEstimate } from './patch-estimate'
import { previewOf } from './preview'
import { surroundingsOf, type Site } from './surroundings'
import type { Hole } from './wide-holes'

/** Of a hole's time. */
const ESTIMATE_SHARE = 0.6
/** With fewer whole patches around it than this, a hole would be filled with a few pixels over and over. */
const LEAST_SOURCES = 50

/** How a hole's progress enters the run's. */
export interface Turn {
  /** Names the stages, where there are several holes. */
  readonly name?: string
  readonly fractionAt: (share: number) => number
  /** Whether this hole's energy is all of the run's. */
  readonly isAlone: boolean
}

export interface Filled {
  readonly solution: Omit<Solution, 'labeling'>
  readonly collage: Collage
}

/** Gives one hole its texture. It is left as it was if the run ends before there is a model. */
export async function fillHole(
  run: Run,
  arena: Arena,
  { site, hole, turn }: { site: Site; hole: Hole; turn: Turn },
  settings: BandSettings,
): Promise<Filled | 'no sources' | 'stopped'> {
  const { engine } = run
  const effort = EFFORTS[settings.preset]
  const around = surroundingsOf(engine, arena, site, hole, effort.mostCells)
  if (around.level.sourceCount < LEAST_SOURCES) return 'no sources'

  await new PatchEstimate(engine, arena, around.level, effort, settings.seed).make(async (level, halvings, share) => {
    const attempt = { hole, box: around.box, level, cellSide: around.cellSide << halvings }
    run.report({
      stage: turn.name ?? 'finding texture',
      fraction: turn.fractionAt(ESTIMATE_SHARE * share),
      picture: () => previewOf(site.image, { ...attempt, offsetOf: (cell) => level.offsetOf(cell) }),
    })
    return !(await run.mustStop())
  })
  if (run.interruption) return 'stopped'

  const { model, offsets } = offsetModel(engine, arena, around.level, effort.offsets, settings.seamWeight ?? 1)
  const limits = { ...settings, passes: effort.passes, sweeps: effort.sweeps }
  const { labeling, ...totals } = await solveWithin(run, model, limits, undefined, (step, share, current) => ({
    stage: turn.name ?? 'solving',
    fraction: turn.fractionAt(ESTIMATE_SHARE + (1 - ESTIMATE_SHARE) * share),
    step: turn.isAlone ? step : undefined,
    picture: () =>
      previewOf(site.image, { ...around, hole, offsetOf: (cell) => offsets[current[variableOf(around.level, cell)]] }),
  }))

  const collage = new Collage(site, around, offsets, labeling)
  collage.align(hole)
  blend(engine, site, hole, { collage, range: around.range })
  return { solution: totals, collage }
}
