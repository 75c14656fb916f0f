import { MOST_LABELS } from '../../solver/validate'
import { everyPreset, setting, type FullSettings, type PartialSettings } from '../settings/field'
import { FIELDS, PRESET_SETTING, RUN_SETTINGS } from '../settings/shared'

const GEOMETRY = {
  disparities: setting(
    {
      kind: 'integer',
      min: 1,
      max: MOST_LABELS,
      usual: [8, 512],
      nullWord: 'auto',
      unit: 'labels',
      group: 'Disparities',
      label: 'Disparities',
      help: "How many disparities are tried, one pixel apart. auto takes a calibration's bound, or estimates the range from the views.",
    },
    everyPreset(null),
  ),
  minDisparity: setting(
    {
      kind: 'integer',
      min: -MOST_LABELS,
      max: MOST_LABELS,
      usual: [-128, 128],
      nullWord: 'auto',
      unit: 'pixels',
      group: 'Disparities',
      label: 'Lowest disparity',
      help: 'The disparity of label 0, which may be negative. auto is 0 when the number of disparities is given.',
    },
    everyPreset(null),
  ),
  swap: setting(
    {
      kind: 'boolean',
      group: 'Disparities',
      label: 'Swap views',
      help: 'Takes the second image as the left view. The map is then of that image.',
    },
    everyPreset(false),
  ),
  verticalShift: setting(
    {
      kind: 'number',
      min: -1000,
      max: 1000,
      usual: [-16, 16],
      unit: 'pixels',
      group: 'Disparities',
      label: 'Vertical shift',
      help: 'How much lower things lie in the right view than in the left. The right view is moved back before matching.',
    },
    everyPreset(0),
  ),
  rotation: setting(
    {
      kind: 'number',
      min: -10,
      max: 10,
      usual: [-3, 3],
      unit: 'degrees',
      group: 'Disparities',
      label: 'Rotation',
      help: 'How far the right view is turned clockwise about its centre. It is turned back before matching.',
    },
    everyPreset(0),
  ),
}

const DATA = {
  dataCap: setting(
    {
      kind: 'number',
      min: 0,
      max: 1e9,
      usual: [8, 765],
      unit: 'levels of 255',
      group: 'Data',
      label: 'Data cap',
      help: 'The most that a colour difference, summed over the channels, can cost.',
    },
    { paper: 48 },
  ),
  slants: setting(
    {
      kind: 'boolean',
      group: 'Data',
      label: 'Steep surfaces',
      help: 'Also matches along surfaces that slope steeply away from the camera, such as floors and roads.',
    },
    { standard: true, fast: true },
  ),
  planes: setting(
    {
      kind: 'boolean',
      group: 'Data',
      label: 'Large planes',
      help: "Finds the scene's walls and floors, and lets them decide where the views say little. Smoothness then grows with the views' noise.",
    },
    { standard: true, fast: true },
  ),
}

const SMOOTHNESS = {
  distance: setting(FIELDS.distance, everyPreset('linear')),
  huberDelta: setting(FIELDS.huberDelta, everyPreset(1)),
  distanceTable: setting(FIELDS.distanceTable, everyPreset([0, 1])),
  weight: setting(FIELDS.weight, { standard: 9, fast: 12, paper: 20 }),
  truncation: setting({ ...FIELDS.truncation, usual: [1, 16] }, { standard: 4, fast: 6, paper: 2 }),
  edgeThreshold: setting(FIELDS.edgeThreshold, { standard: 5, fast: 7, paper: 8 }),
  edgeBoost: setting(FIELDS.edgeBoost, { standard: 13, fast: 10, paper: 1 }),
}

const CLIQUES = {
  segmentation: setting(FIELDS.segmentation, { standard: 'mean-shift', fast: 'none', paper: 'mean-shift' }),
  segmentRadius: setting(FIELDS.segmentRadius, { standard: 4, fast: 4, paper: 7 }),
  segmentColour: setting(FIELDS.segmentColour, { standard: 13, fast: 13, paper: 12 }),
  segmentSize: setting(FIELDS.segmentSize, { standard: 80, fast: 80, paper: 50 }),
  m: setting(
    {
      ...FIELDS.m,
      nullWord: 'auto',
      help: `${FIELDS.m.help} auto is half of each clique's size.`,
    },
    { standard: null, fast: null, paper: 1 },
  ),
  sigma: setting(FIELDS.sigma, { paper: 100 }),
  cliqueWeight: setting(
    {
      ...FIELDS.weight,
      group: 'Cliques',
      label: 'Clique weight',
      help: "How strongly a segment's pixels are drawn to its plane. It is lowered where the plane fits badly.",
    },
    { standard: 60, fast: 60 },
  ),
}

const REFINEMENT = {
  fillOcclusions: setting(
    {
      kind: 'boolean',
      group: 'Refinement',
      label: 'Fill occlusions',
      help: 'Gives pixels that the right view cannot see the disparity of the background beside them.',
    },
    { standard: true, fast: true },
  ),
  subpixel: setting(
    {
      kind: 'boolean',
      group: 'Refinement',
      label: 'Sub-pixel',
      help: 'Refines the disparities to fractions of a pixel.',
    },
    { standard: true, fast: true },
  ),
}

export const STEREO_SETTINGS = {
  task: 'stereo',
  table: {
    preset: PRESET_SETTING,
    ...GEOMETRY,
    ...DATA,
    ...SMOOTHNESS,
    ...CLIQUES,
    ...REFINEMENT,
    ...RUN_SETTINGS,
    passes: setting(FIELDS.passes, { standard: 3, fast: 1, best: 12, paper: null }),
    sweeps: setting(FIELDS.sweeps, { standard: 1, fast: 0, best: 2, paper: null }),
  },
}

export type StereoSettings = FullSettings<typeof STEREO_SETTINGS>
export type PaperSettings = FullSettings<typeof STEREO_SETTINGS, 'paper'>
export type SurfaceSettings = FullSettings<typeof STEREO_SETTINGS, 'standard' | 'fast' | 'best'>
export type StereoOptions = PartialSettings<typeof STEREO_SETTINGS>
