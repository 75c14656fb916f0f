import { everyPreset, setting } from './settings/field'
import { FIELDS, RUN_SETTINGS } from './settings/shared'

const { solver, interval, seed, threads, timeLimit } = RUN_SETTINGS

/** A model file holds the whole energy, so only the solver is left to choose. */
export const SOLVE_SETTINGS = {
  task: 'solve',
  table: {
    solver,
    interval,
    passes: setting(FIELDS.passes, everyPreset(null)),
    sweeps: setting(FIELDS.sweeps, everyPreset(null)),
    seed,
    threads,
    timeLimit,
  },
}
