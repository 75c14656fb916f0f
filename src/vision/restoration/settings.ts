import { everyPreset, setting, type FullSettings, type PartialSettings } from '../settings/field'
import { FIELDS, PRESET_SETTING, RUN_SETTINGS } from '../settings/shared'
import { HOLE_SETTINGS } from './holes/settings'

const SMOOTHNESS_SETTINGS = {
  distance: setting(FIELDS.distance, { standard: 'huber', fast: 'huber', paper: 'linear' }),
  huberDelta: setting(FIELDS.huberDelta, everyPreset(6)),
  distanceTable: setting(FIELDS.distanceTable, everyPreset([0, 1])),
  weight: setting(FIELDS.weight, { standard: 16, fast: 16, paper: 40 }),
  truncation: setting({ ...FIELDS.truncation, usual: [1, 256] }, { standard: 30, fast: 30, paper: 40 }),
  edgeThreshold: setting(FIELDS.edgeThreshold, { paper: 0 }),
  edgeBoost: setting(FIELDS.edgeBoost, { paper: 1 }),
}

const SEGMENT_SETTINGS = {
  sigma: setting(FIELDS.sigma, { paper: 10000 }),
  segmentation: setting(FIELDS.segmentation, { paper: 'mean-shift' }),
  segmentRadius: setting(FIELDS.segmentRadius, { paper: 7 }),
  segmentColour: setting(FIELDS.segmentColour, { paper: 16 }),
  segmentSize: setting(FIELDS.segmentSize, { paper: 100 }),
}

const SOLVER_SETTINGS = {
  ...RUN_SETTINGS,
  passes: setting(FIELDS.passes, { standard: 1, fast: 2, best: 12, paper: null }),
  sweeps: setting(FIELDS.sweeps, { standard: 1, fast: 0, best: 2, paper: null }),
}

const STRENGTH = { kind: 'number', min: 0, max: 10, usual: [0, 3], unit: 'times', group: 'General' } as const

export const DENOISE_SETTINGS = {
  task: 'denoise',
  table: {
    preset: PRESET_SETTING,
    strength: setting(
      {
        ...STRENGTH,
        label: 'Strength',
        help: 'Multiplies the noise level. Above 1 smooths more, below 1 keeps more grain.',
      },
      { standard: 1, fast: 1 },
    ),
    brightnessStrength: setting(
      {
        ...STRENGTH,
        label: 'Brightness strength',
        help: 'Multiplies the strength in brightness alone. Below 1 keeps grain, and 0 all of it.',
      },
      { standard: 1, fast: 1 },
    ),
    colourStrength: setting(
      {
        ...STRENGTH,
        label: 'Colour strength',
        help: 'Multiplies the strength in colour alone. Above 1 removes more of the coloured blotches.',
      },
      { standard: 1, fast: 1 },
    ),
    noise: setting(
      {
        kind: 'number',
        min: 0,
        max: 1e38,
        usual: [0, 75],
        nullWord: 'auto',
        unit: "the image's own units",
        group: 'Noise',
        label: 'Noise level',
        help: 'The standard deviation of the Gaussian noise.',
      },
      { standard: null, fast: null },
    ),
    noiseKind: setting(
      {
        kind: 'choice',
        choices: ['auto', 'gaussian', 'impulse', 'mixed'],
        group: 'Noise',
        label: 'Noise kind',
        help: 'gaussian is grain on every pixel, impulse is stray pixels, and mixed is both.',
      },
      { standard: 'auto', fast: 'auto' },
    ),
    ...SMOOTHNESS_SETTINGS,
    ...HOLE_SETTINGS,
    m: setting(FIELDS.m, { standard: 3, paper: 1 }),
    cliqueWeight: setting(
      {
        kind: 'number',
        min: 0,
        max: 1000,
        usual: [0, 4],
        unit: 'times',
        group: 'Cliques',
        label: 'Clique weight',
        help: 'How much the cliques of pixels with similar surroundings count against Gaussian noise. 0 leaves them out.',
      },
      { standard: 1 },
    ),
    ...SEGMENT_SETTINGS,
    ...SOLVER_SETTINGS,
  },
}

export const INPAINT_SETTINGS = {
  task: 'inpaint',
  table: {
    preset: PRESET_SETTING,
    ...SMOOTHNESS_SETTINGS,
    ...HOLE_SETTINGS,
    m: setting(FIELDS.m, { paper: 1 }),
    ...SEGMENT_SETTINGS,
    ...SOLVER_SETTINGS,
  },
}

export const RESTORATION_SETTINGS = { denoise: DENOISE_SETTINGS, inpaint: INPAINT_SETTINGS }
export type RestorationTask = keyof typeof RESTORATION_SETTINGS

type DenoiseSettings = FullSettings<typeof DENOISE_SETTINGS>
type InpaintSettings = FullSettings<typeof INPAINT_SETTINGS>
export type RestorationSettings = DenoiseSettings | InpaintSettings
export type DenoiseOptions = PartialSettings<typeof DENOISE_SETTINGS>
export type InpaintOptions = PartialSettings<typeof INPAINT_SETTINGS>
export type PaperSettings = Extract<InpaintSettings, { preset: 'paper' }>
/** Of the presets that work in a band around a first estimate. */
export type BandSettings = Exclude<RestorationSettings, { preset: 'paper' }>
