import { InputError } from '../engine/errors'
import { withWarnings, type Warned } from '../formats/codecs/raster'
import { readDisparity, ScaleNeededError, type DecodedDisparity } from '../formats/images/disparity'
import { readPicture } from '../formats/images/image'
import { readNonOccluded } from '../formats/images/mask'
import type { MarkedRaster } from '../formats/images/no-data'
import { knownRange } from '../vision/image/measured'
import type { Size } from '../vision/image/samples'
import { scoreDisparity } from '../vision/scores/disparity-scores'
import { scoreImage, unitGain } from '../vision/scores/image-scores'
import { findMismatch } from '../vision/scores/mismatch'
import type { FloatMap } from '../vision/types'
import type { JobInputs } from './job'
import type { Scores } from './run-folder/record'

/** Scores a result, and adds to `warnings` what the reader of those scores should know. */
export type Scorer<Result> = (result: Result, warnings?: string[]) => Scores

/** A result that was read from a file has the scale that it was read with. */
type DisparityResult = FloatMap & Warned & { readonly scale?: number }

/** A truth with more than this share of exact zeros probably means them as unknown. */
const SUSPECT_ZEROS = 0.02
/** No two versions of one picture are further apart than this, in decibels. */
const UNRELATED_PSNR = 9

/** Reads a disparity map. If it needs a scale, the refusal names the flag that gives one. */
export async function readScaledDisparity(
  path: string,
  scale: number | undefined,
  flag: string,
): Promise<DecodedDisparity> {
  try {
    return await readDisparity(path, scale)
  } catch (error) {
    if (error instanceof ScaleNeededError) error.message += ` (${flag})`
    throw error
  }
}

function checkSize(path: string, { width, height }: Size, expected: Size): void {
  if (width !== expected.width || height !== expected.height)
    throw new InputError(`${path} is ${width}x${height}, but the image is ${expected.width}x${expected.height}`)
}

/** JSON has no infinity and no NaN, so those become null. */
const asJson = (scores: object): Scores => JSON.parse(JSON.stringify(scores))

const short = (value: number): number => Number(value.toPrecision(6))

function mismatchWarning(result: DisparityResult, truth: DecodedDisparity): string | undefined {
  const mismatch = findMismatch(result, truth)
  if (mismatch?.kind === 'depth')
    return 'The result and the truth are inverse to each other, so one of them seems to hold depth. Convert it to disparity.'
  if (mismatch?.kind === 'upside-down')
    return 'The result matches the truth upside down. A PFM stores its bottom row first, which some writers miss.'
  if (mismatch?.kind !== 'scale') return undefined
  const { ratio } = mismatch
  const flags = [
    `--truth-scale ${short(truth.scale / ratio)}`,
    ...(result.scale ? [`--result-scale ${short(result.scale * ratio)}`] : []),
  ]
  const cause =
    ratio === -1
      ? 'The result and the truth have opposite signs'
      : `The result is about ${short(ratio)} times the truth, so they seem to be in different scales` +
        (ratio === 16 ? ' (OpenCV counts sixteenths of a pixel)' : '')
  return `${cause}. They are scored as they are: give ${flags.join(' or ')}.`
}

function zerosWarning({ data: result }: FloatMap, { data: truth }: FloatMap, known: number): string | undefined {
  const zeros = truth.filter((value, p) => value === 0 && !(Math.abs(result[p]) <= 1)).length
  if (zeros <= SUSPECT_ZEROS * known) return undefined
  return `The truth is exactly 0 at ${zeros} pixels where the result is not, and they are scored. If 0 means unknown, save it as NaN.`
}

/** Some of SceneFlow's truth is stored negative. Cameras that converge have negative disparities too, but so has their result, if there is one. */
export function withSignOf(result: FloatMap | undefined, truth: DecodedDisparity): DecodedDisparity {
  const count = (data: Float32Array, sign: number): number =>
    data.filter((value) => sign * value > 0 && value < Infinity).length
  if (count(truth.data, 1) || !count(truth.data, -1) || (result && count(result.data, 1) <= count(result.data, -1)))
    return truth
  const turned = { ...truth, data: truth.data.map((value) => (value < 0 ? -value : value)), scale: -truth.scale }
  return withWarnings(
    turned,
    "The truth is negative throughout, as some of SceneFlow's is, so its sign is turned. --truth-scale 1 keeps it.",
  )
}

/** Reads the truth now, so that a bad one is refused before a long run and not after it. */
export async function disparityScorer(
  truthPath: string,
  { inputs, truthScale }: Omit<JobInputs, 'kind'>,
  size: Size,
): Promise<Scorer<DisparityResult>> {
  const stored = await readScaledDisparity(truthPath, truthScale, '--truth-scale')
  checkSize(truthPath, stored, size)
  const mask = inputs.nonOccluded === undefined ? undefined : await readNonOccluded(inputs.nonOccluded)
  if (mask) checkSize(inputs.nonOccluded!, mask, size)
  return (result, warnings) => {
    const truth = truthScale === undefined ? withSignOf(result, stored) : stored
    const { all, nonOccluded } = scoreDisparity(result, truth, mask)
    const doubts = (): (string | false | undefined)[] => [
      ...[result, truth, mask].flatMap((file) => file?.warnings ?? []),
      mismatchWarning(result, truth),
      zerosWarning(result, truth, all.pixels),
      !nonOccluded.pixels &&
        `No pixel with a truth is non-occluded, so those have no score. Check the ${mask ? 'mask' : "truth's scale"}.`,
      all.holes > 0 &&
        `The result has no value at ${all.holes.toFixed(2)}% of the pixels with a truth; they count as bad, ` +
          'but for D1, which fills them from the background as KITTI does.',
    ]
    warnings?.push(...doubts().filter((doubt) => typeof doubt === 'string'))
    return asJson({ all, nonOccluded: { ...nonOccluded, maskGiven: mask ? 1 : 0 } })
  }
}

function unitsWarning(result: MarkedRaster, clean: MarkedRaster, gain: number, psnr: number): string | undefined {
  const isOtherDepth = result.data.BYTES_PER_ELEMENT + clean.data.BYTES_PER_ELEMENT === 3
  if (gain !== 1 && !isOtherDepth)
    return `The result and the truth are in different units, so the result is multiplied by ${short(gain)} to be scored.`
  if (psnr > UNRELATED_PSNR) return undefined
  const [ours, wanted] = [result, clean].map(knownRange).map(({ least, most }) => `${short(least)} to ${short(most)}`)
  return `The result runs from ${ours} and the truth from ${wanted}, and they are far apart. Are they in the same units?`
}

export async function imageScorer(truthPath: string, size: Size): Promise<Scorer<MarkedRaster>> {
  const clean = await readPicture(truthPath)
  checkSize(truthPath, clean, size)
  return (result, warnings) => {
    const gain = unitGain(result, clean)
    const all = scoreImage(result, clean, gain)
    const gaps = result.missing?.filter((isGap, p) => isGap && !clean.missing?.[p]).length
    const doubts = [
      ...[result, clean].flatMap((file) => file.warnings ?? []),
      unitsWarning(result, clean, gain, all.psnr),
      gaps && `The result has no value at ${gaps} pixels with a truth, and they are not scored.`,
    ]
    warnings?.push(...doubts.filter((doubt) => typeof doubt === 'string'))
    return asJson({ all })
  }
}
