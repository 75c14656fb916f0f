import type { PairLayout } from '../formats/images/pair'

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
  'corrections',
  'known',
  'truth',
  'nonOccluded',
] as const
export type InputRole = (typeof INPUT_ROLES)[number]

/** A path for each input. Stereo needs `left`, denoise `image`, inpaint `image` and a mask, and solve `model`. */
export type InputFiles = { readonly [Role in InputRole]?: string }

/** The files of a job, and how to read them. */
export interface JobInputs {
  readonly kind: JobKind
  readonly inputs: InputFiles
  /** For a `left` that holds both views. */
  readonly layout?: PairLayout
  /** False takes the views as they are, whatever their rows or the calibration say. */
  readonly rectify?: boolean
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
