import { EFFORTS } from '../solver/solution'
import { everyPreset, setting } from './settings/field'
import { FIELDS, RUN_SETTINGS } from './settings/shared'

const { solver, interval, seed, threads, timeLimit } = RUN_SETTINGS

/** A model file holds the whole energy, so only the solver is left to choose. */
export const SOLVE_SETTINGS = {
  task: 'solve',
  table: {
    solver,
    effort: setting(
      {
        kind: 'choice',
        choices: EFFORTS,
        group: 'Solver',
        label: 'Effort',
        help: 'best takes several times as long, for a lower energy and a tighter bound.',
      },
      everyPreset('standard'),
    ),
    interval,
    passes: setting(FIELDS.passes, everyPreset(null)),
    sweeps: setting(FIELDS.sweeps, everyPreset(null)),
    seed,
    threads,
    timeLimit,
  },
}
