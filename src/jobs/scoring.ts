import { readDisparity, ScaleNeededError } from '../formats/images/disparity'
import { readImage } from '../formats/images/image'
import { readNonOccluded } from '../formats/images/mask'
import { InputError } from '../engine/errors'
import { scoreDisparity } from '../vision/scores/disparity-scores'
import { scoreImage } from '../vision/scores/image-scores'
import type { FloatMap, Image, Plane } from '../vision/types'
import type { JobInputs } from './job'
import type { Scores } from './run-folder/record'

/** Reads a disparity map. If it needs a scale, the refusal names the flag that gives one. */
export async function readScaledDisparity(path: string, scale: number | undefined, flag: string): Promise<FloatMap> {
  try {
    return await readDisparity(path, scale)
  } catch (error) {
    if (error instanceof ScaleNeededError) error.message += ` (${flag})`
    throw error
  }
}

function checkSize(path: string, { width, height }: Plane<unknown>, expected: Plane<unknown>): void {
  if (width !== expected.width || height !== expected.height)
    throw new InputError(`${path} is ${width}x${height}, but the image is ${expected.width}x${expected.height}`)
}

/** JSON has no infinity, so that becomes null. */
const asJson = (scores: object): Scores => JSON.parse(JSON.stringify(scores))

/** Reads the truth now, so that a bad one is refused before a long run and not after it. */
export async function disparityScorer(
  truthPath: string,
  { inputs, truthScale }: Omit<JobInputs, 'kind'>,
  size: Plane<unknown>,
): Promise<(result: FloatMap) => Scores> {
  const truth = await readScaledDisparity(truthPath, truthScale, '--truth-scale')
  checkSize(truthPath, truth, size)
  const mask = inputs.nonOccluded === undefined ? undefined : await readNonOccluded(inputs.nonOccluded)
  if (mask) checkSize(inputs.nonOccluded!, mask, size)
  return (result) => asJson(scoreDisparity(result, truth, mask))
}

export async function imageScorer(truthPath: string, size: Plane<unknown>): Promise<(result: Image) => Scores> {
  const clean = await readImage(truthPath)
  checkSize(truthPath, clean, size)
  return (result) => asJson({ all: scoreImage(result, clean) })
}
