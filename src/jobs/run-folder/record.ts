import * as z from 'zod'
import { LENGTH_UNITS } from '../../vision/geometry/calibration'
import { INPUT_ROLES, JOB_KINDS } from '../job'
import { FORMAT_VERSION } from './files'

const storedFile = z.object({
  /** From the run folder, with forward slashes, so that a project can be moved. */
  path: z.string(),
  sha256: z.string(),
})

const homography = z.array(z.number()).length(9)
const radialDistortion = z.object({ centreX: z.number(), centreY: z.number(), k: z.number() })
const size = { width: z.number(), height: z.number() }

/** How a pair with no calibration was rectified: see vision/geometry/homography.ts. */
const selfRectification = z.object({
  left: homography,
  right: homography,
  ...size,
  focalLength: z.number(),
  distortion: z.object({ left: radialDistortion, right: radialDistortion }).optional(),
})

/** The rectified left camera, for the pixels of the maps: see vision/geometry/calibration.ts. */
const stereoCamera = z.object({
  focalX: z.number(),
  focalY: z.number(),
  centreX: z.number(),
  centreY: z.number(),
  baseline: z.number(),
  offset: z.number(),
  ...size,
  unit: z.enum(LENGTH_UNITS).optional(),
})

/** The contents of run.json. */
export const runRecordSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  /** Of the program that made the run. */
  version: z.string().optional(),
  kind: z.enum(JOB_KINDS),
  finishedAt: z.string(),
  inputs: z.partialRecord(z.enum([...INPUT_ROLES, 'secondCalibration']), storedFile),
  layout: z.enum(['side-by-side', 'crossed', 'over-under']).optional(),
  rectify: z.boolean().optional(),
  rectification: selfRectification.optional(),
  camera: stereoCamera.optional(),
  truthScale: z.number().optional(),
  /** A hash of the inputs and of the settings as they were asked for. */
  jobHash: z.string(),
  /** The labels that the run started from. */
  start: storedFile.optional(),
  /** In full, with what was estimated filled in. */
  settings: z.record(z.string(), z.unknown()),
  /** Of the result. A model that is no grid is one row. */
  width: z.number(),
  height: z.number(),
  energy: z.object({ total: z.number(), data: z.number(), pairs: z.number(), cliques: z.number() }),
  /** The energies of two runs can be compared when this is the same in both. */
  energyFunction: z.string(),
  lowerBound: z.number().nullable(),
  /** The sum of each variable's cheapest cost. Runs of version 0.1 have none. */
  floor: z.number().optional(),
  /** What the bound covers, when that is less than every labeling of the whole image. */
  boundScope: z.string().optional(),
  guaranteeFactor: z.number().optional(),
  termination: z.enum(['optimal', 'converged', 'step-limit', 'time-limit', 'cancelled']),
  /** The time to solve, without reading and writing files. */
  seconds: z.number(),
  warnings: z.array(z.string()),
  suggestions: z.array(
    z.object({
      label: z.string(),
      warning: z.string(),
      settings: z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), z.null()])),
    }),
  ),
  /**
   * Against the truth, by region (`all`, `nonOccluded`) and then by measure. Null stands for a value that is not finite,
   * such as the PSNR of a perfect result, and for the scores of a region with no pixels. `nonOccluded.maskGiven` is 1 if
   * a mask gave that region, and 0 if it was derived from the truth.
   */
  scores: z.record(z.string(), z.record(z.string(), z.number().nullable())).optional(),
  /** For an image in units of its own: the values that are black and white in restored.png. */
  restoredLevels: z.object({ black: z.number(), white: z.number() }).optional(),
  /** What denoising found: see `FoundNoise`. */
  noise: z
    .object({
      kind: z.enum(['none', 'gaussian', 'impulse', 'mixed']),
      level: z.number(),
      brightness: z.number(),
      colour: z.number().optional(),
      correlated: z.boolean(),
      dependence: z.enum(['none', 'photon', 'curve']),
      impulseShare: z.number(),
      given: z.boolean(),
      doubtful: z.boolean(),
      unchanged: z.boolean(),
    })
    .optional(),
  /** The other files of the run. */
  files: z.array(z.string()),
})

export type RunRecord = z.infer<typeof runRecordSchema>
export type Scores = NonNullable<RunRecord['scores']>
