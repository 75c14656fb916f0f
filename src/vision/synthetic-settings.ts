import { SYNTHETIC_DEFAULTS } from '../solver/synthetic'
import { everyPreset, setting } from './settings/field'
import { FIELDS } from './settings/shared'

/** One model of the paper's synthetic study: what `syntheticModel` takes, for flags and forms. */
export const SYNTHETIC_SETTINGS = {
  task: 'synthetic',
  table: {
    size: setting(
      {
        kind: 'integer',
        min: 2,
        max: 2000,
        usual: [10, 200],
        unit: 'variables',
        group: 'General',
        label: 'Size',
        help: 'The side of the square lattice.',
      },
      everyPreset(SYNTHETIC_DEFAULTS.size),
    ),
    labels: setting(
      {
        kind: 'integer',
        min: 2,
        max: 1024,
        usual: [2, 64],
        group: 'General',
        label: 'Labels',
        help: 'Each variable has a random cost from 1 to 100 for each label.',
      },
      everyPreset(SYNTHETIC_DEFAULTS.labels),
    ),
    seed: setting(
      {
        kind: 'integer',
        min: 0,
        max: 4294967295,
        usual: [0, 100],
        group: 'General',
        label: 'Seed',
        help: 'The same seed gives the same costs.',
      },
      everyPreset(SYNTHETIC_DEFAULTS.seed),
    ),
    distance: setting(
      { ...FIELDS.distance, choices: ['linear', 'quadratic'] },
      everyPreset(SYNTHETIC_DEFAULTS.distance),
    ),
    weight: setting({ ...FIELDS.weight, usual: [0, 20] }, everyPreset(SYNTHETIC_DEFAULTS.weight)),
    truncation: setting({ ...FIELDS.truncation, usual: [1, 225] }, everyPreset(SYNTHETIC_DEFAULTS.truncation)),
    window: setting(
      {
        kind: 'integer',
        min: 2,
        max: 100,
        usual: [2, 20],
        unit: 'variables',
        group: 'Cliques',
        label: 'Window',
        help: 'Every square with this side is a clique.',
      },
      everyPreset(SYNTHETIC_DEFAULTS.window),
    ),
    m: setting(FIELDS.m, everyPreset(SYNTHETIC_DEFAULTS.m)),
  },
}
