import type { Distance } from '../../solver/model'
import { SOLVERS, type Effort, type SolveOptions, type SolverName } from '../../solver/solution'
import { everyPreset, PRESETS, setting, type Field } from './field'

/** The fields that all tasks have, but with defaults of their own. */
export const FIELDS = {
  distance: {
    kind: 'choice',
    choices: ['linear', 'quadratic', 'huber', 'table'],
    group: 'Smoothness',
    label: 'Distance',
    help: 'How the cost grows with the difference between two labels.',
  },
  huberDelta: {
    kind: 'number',
    min: 0.01,
    max: 65535,
    usual: [0.5, 16],
    unit: 'labels',
    onlyWhen: { key: 'distance', values: ['huber'] },
    group: 'Smoothness',
    label: 'Huber delta',
    help: 'The difference at which the distance turns from quadratic to linear.',
  },
  distanceTable: {
    kind: 'list',
    min: 0,
    max: 1e18,
    onlyWhen: { key: 'distance', values: ['table'] },
    group: 'Smoothness',
    label: 'Distance table',
    help: 'd(0), d(1), ...: convex, starting at 0, and continued along its last slope.',
  },
  weight: {
    kind: 'number',
    min: 0,
    max: 1e18,
    usual: [0, 100],
    unit: 'cost per unit of distance',
    group: 'Smoothness',
    label: 'Weight',
    help: 'How much smoothness counts against the data.',
  },
  truncation: {
    kind: 'number',
    min: 0,
    max: 1e18,
    usual: [1, 64],
    unit: 'units of distance',
    group: 'Smoothness',
    label: 'Truncation M',
    help: 'The most that one difference can cost. Lower values keep edges sharper.',
  },
  edgeThreshold: {
    kind: 'number',
    min: 0,
    max: 255,
    usual: [0, 40],
    unit: 'levels of 255',
    group: 'Smoothness',
    label: 'Edge threshold',
    help: 'Neighbours whose colours differ by no more than this count as similar.',
  },
  edgeBoost: {
    kind: 'number',
    min: 0,
    max: 1000,
    usual: [1, 8],
    unit: 'times',
    group: 'Smoothness',
    label: 'Edge boost',
    help: 'Multiplies the weight between similar neighbours.',
  },
  m: {
    kind: 'integer',
    min: 1,
    max: 1000000,
    usual: [1, 10],
    unit: 'pairs',
    group: 'Cliques',
    label: 'Terms m',
    help: 'How many of the most distant pairs of labels in a clique are charged. More tolerates more outliers.',
  },
  sigma: {
    kind: 'number',
    min: 0.001,
    max: 1e9,
    usual: [10, 10000],
    unit: 'levels of 255',
    group: 'Cliques',
    label: 'Clique sigma',
    help: "A segment's weight is multiplied by exp(-variance of its colours / sigma^2).",
  },
  segmentation: {
    kind: 'choice',
    choices: ['mean-shift', 'none'],
    group: 'Cliques',
    label: 'Segmentation',
    help: 'What makes the segments when none are given.',
  },
  segmentRadius: {
    kind: 'integer',
    min: 1,
    max: 32,
    unit: 'pixels',
    group: 'Cliques',
    label: 'Segment radius',
    help: 'How far mean shift looks around each pixel.',
  },
  segmentColour: {
    kind: 'number',
    min: 1,
    max: 255,
    usual: [2, 40],
    unit: 'levels of 255',
    group: 'Cliques',
    label: 'Segment colour range',
    help: 'Colours closer than this are drawn together. Higher values give larger segments.',
  },
  segmentSize: {
    kind: 'integer',
    min: 1,
    max: 1000000,
    usual: [1, 1000],
    unit: 'pixels',
    group: 'Cliques',
    label: 'Least segment size',
    help: 'A smaller segment joins its most similar neighbour.',
  },
  passes: {
    kind: 'integer',
    min: 0,
    max: 10000,
    usual: [0, 50],
    nullWord: 'auto',
    group: 'Solver',
    label: 'Passes',
    help: 'The passes of message passing. auto makes as many as pay.',
  },
  sweeps: {
    kind: 'integer',
    min: 0,
    max: 10000,
    usual: [0, 10],
    nullWord: 'auto',
    group: 'Solver',
    label: 'Sweeps',
    help: 'The most sweeps of moves over all labels. The solvers that only make moves take 0 as auto.',
  },
} as const satisfies Record<string, Field>

export const PRESET_SETTING = setting(
  {
    kind: 'choice',
    choices: PRESETS,
    group: 'General',
    label: 'Preset',
    help: 'standard suits most pictures, fast is sooner, best takes longer for the best picture and the tightest proof, and paper is the energy of Pansari and Kumar.',
  },
  { standard: 'standard', fast: 'fast', best: 'best', paper: 'paper' },
)

/** The settings that have the same defaults in every task and preset. */
export const RUN_SETTINGS = {
  scale: setting(
    {
      kind: 'number',
      min: 0.01,
      max: 1,
      unit: 'times',
      group: 'General',
      label: 'Scale',
      help: 'Shrinks the input before solving, to save time and memory.',
    },
    everyPreset(1),
  ),
  solver: setting(
    {
      kind: 'choice',
      choices: SOLVERS,
      group: 'Solver',
      label: 'Solver',
      help: "auto is message passing and then range expansion; range-expansion is the paper's method alone; the rest are baselines.",
    },
    everyPreset('auto'),
  ),
  interval: setting(
    {
      kind: 'integer',
      min: 1,
      max: 65536,
      usual: [1, 16],
      nullWord: 'auto',
      unit: 'labels',
      group: 'Solver',
      label: 'Interval',
      help: 'The longest interval of labels in a move. 1 is alpha-expansion.',
    },
    everyPreset(null),
  ),
  seed: setting(
    {
      kind: 'integer',
      min: 0,
      max: 4294967295,
      usual: [0, 100],
      group: 'Solver',
      label: 'Seed',
      help: 'Seeds the random trees of the solver parsimonious.',
    },
    everyPreset(0),
  ),
  threads: setting(
    {
      kind: 'integer',
      min: 0,
      max: 256,
      usual: [0, 16],
      group: 'Solver',
      label: 'Threads',
      help: '0 uses every core. The result is the same for any number.',
    },
    everyPreset(0),
  ),
  timeLimit: setting(
    {
      kind: 'number',
      min: 0,
      max: 1e7,
      usual: [1, 600],
      nullWord: 'none',
      unit: 'seconds',
      group: 'Solver',
      label: 'Time limit',
      help: 'Stops after this long, with the best result so far.',
    },
    everyPreset(null),
  ),
  memoryLimit: setting(
    {
      kind: 'number',
      min: 0.1,
      max: 1024,
      usual: [0.5, 4],
      unit: 'GB',
      group: 'Solver',
      label: 'Memory limit',
      help: 'A run that is estimated to need more is refused before it starts.',
    },
    everyPreset(3),
  ),
}

interface DistanceSettings {
  readonly distance: (typeof FIELDS.distance.choices)[number]
  readonly huberDelta?: number
  readonly distanceTable?: readonly number[]
}

export function distanceOf({ distance, huberDelta = 1, distanceTable = [0, 1] }: DistanceSettings): Distance {
  if (distance === 'huber') return { kind: 'huber', delta: huberDelta }
  return distance === 'table' ? { kind: 'table', values: distanceTable } : distance
}

export interface SolverSettings {
  /** Of the presets, `best` asks for that effort. A model has no preset, and names the effort itself. */
  readonly preset?: string
  readonly effort?: Effort
  readonly solver: SolverName
  readonly interval: number | null
  readonly passes: number | null
  readonly sweeps: number | null
  readonly seed: number
  readonly timeLimit: number | null
}

export function solveOptionsOf(settings: SolverSettings): SolveOptions {
  const { solver, interval, passes, sweeps, seed, timeLimit } = settings
  return {
    solver,
    effort: settings.effort ?? (settings.preset === 'best' ? 'best' : 'standard'),
    seed,
    interval: interval ?? undefined,
    passes: passes ?? undefined,
    // Only auto can do without moves, so a preset's 0 must not stop the other solvers.
    sweeps: (solver === 'auto' ? sweeps : sweeps || null) ?? undefined,
    timeLimitSeconds: timeLimit ?? undefined,
  }
}
