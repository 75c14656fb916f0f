export const JOB_KINDS = ['stereo', 'denoise', 'inpaint', 'solve'] as const
export type JobKind = (typeof JOB_KINDS)[number]

export const INPUT_ROLES = [
  'left',
  'right',
  'image',
  'model',
  'mask',
  'segments',
  'costs',
  'calibration',
  'truth',
  'nonOccluded',
] as const
export type InputRole = (typeof INPUT_ROLES)[number]

/** How one image holds both views. An MPO file needs none, and a `.jps` file is `crossed`. */
export const PAIR_LAYOUTS = ['side-by-side', 'crossed', 'over-under'] as const
export type PairLayout = (typeof PAIR_LAYOUTS)[number]

/** A path for each input. Stereo needs `left`, denoise `image`, inpaint `image` and a mask, and solve `model`. */
export type InputFiles = { readonly [Role in InputRole]?: string }

/** The files of a job, and how to read them. */
export interface JobInputs {
  readonly kind: JobKind
  readonly inputs: InputFiles
  /** For a `left` that holds both views. */
  readonly layout?: PairLayout
  /** What the values of an 8-bit truth image are divided by to give pixels. */
  readonly truthScale?: number
}

/** One run, as plain JSON. Relative paths start at the working directory of the process that runs it. */
export interface Job extends JobInputs {
  /** Only those that the user chose: the preset gives the rest. */
  readonly settings: Readonly<Record<string, unknown>>
  /** The run folder. The same job goes on from a checkpoint that it finds there. */
  readonly out: string
  /** Replaces a finished run in `out`. */
  readonly force?: boolean
  /** An earlier run's folder, or a file of labels, to start from. */
  readonly start?: string
}
