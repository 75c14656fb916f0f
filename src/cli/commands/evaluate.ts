import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { Option, type Command } from 'commander'
import { decodeRaster, rasterFormat } from '../../formats/codecs/decode-raster'
import { isGrey } from '../../formats/codecs/raster'
import { parseFile } from '../../formats/files'
import { isSintel } from '../../formats/images/coded-disparity'
import { readPicture } from '../../formats/images/image'
import { InputError } from '../../engine/errors'
import { RUN_FILES } from '../../jobs/run-folder/files'
import { jobOf, readRun } from '../../jobs/run-folder/read'
import { requireRunLayer } from '../../jobs/run-folder/layers'
import type { Scores } from '../../jobs/run-folder/record'
import { restoredPath } from '../../jobs/run-folder/restored-files'
import { disparityScorer, imageScorer, readScaledDisparity } from '../../jobs/scoring'
import type { FloatMap } from '../../vision/types'
import { printJson, printLines, warn } from '../output'
import { nonOccludedOption, signedScaleArgument, truthScaleOption } from '../shared-options'
import { scoreTable } from '../summary'

const SUBJECTS = ['disparity', 'image'] as const

interface Options {
  as?: (typeof SUBJECTS)[number]
  truthScale?: number
  resultScale?: number
  nonOccluded?: string
}

function lookAt(path: string): Promise<'colour' | 'grey' | 'values'> {
  return parseFile(path, async (bytes) => {
    const raster = await decodeRaster(bytes)
    if (isSintel(raster, { isSure: true }) && !isGrey(raster)) return 'values'
    if (raster.channels > 2 && !isGrey(raster)) return 'colour'
    return raster.data instanceof Uint8Array && rasterFormat(bytes) !== 'NPY' ? 'grey' : 'values'
  })
}

async function guessSubject(result: string, truth: string, options: Options): Promise<Options['as']> {
  if (options.truthScale ?? options.resultScale ?? options.nonOccluded) return 'disparity'
  if ([RUN_FILES.restored, RUN_FILES.restoredTiff].some((name) => name === basename(result))) return 'image'
  const [ofResult, ofTruth] = await Promise.all([lookAt(result), lookAt(truth)])
  if (ofTruth === 'colour' && ofResult !== 'values') return 'image'
  if (ofResult === 'colour' || ofTruth === 'colour' || (ofResult === 'values' && ofTruth === 'values'))
    return 'disparity'
  const scales = [...(ofTruth === 'grey' ? ['--truth-scale'] : []), ...(ofResult === 'grey' ? ['--result-scale'] : [])]
  throw new InputError(`8-bit grey may be a picture or disparities; give --as image, or ${scales.join(' and ')}`)
}

async function scoreImageFile(path: string, truth: string, warnings: string[]): Promise<Scores> {
  const result = await readPicture(path)
  return (await imageScorer(truth, result))(result, warnings)
}

async function scoreMap(result: FloatMap, truth: string, options: Options, warnings: string[]): Promise<Scores> {
  const { truthScale, nonOccluded } = options
  return (await disparityScorer(truth, { inputs: { nonOccluded }, truthScale }, result))(result, warnings)
}

function needTruth(path: string): never {
  throw new InputError(`give the truth to score ${path} against`)
}

async function scoreFiles(
  path: string,
  given: string | undefined,
  options: Options,
  warnings: string[],
): Promise<Scores> {
  const truth = given ?? needTruth(path)
  if ((options.as ?? (await guessSubject(path, truth, options))) === 'image')
    return scoreImageFile(path, truth, warnings)
  return scoreMap(await readScaledDisparity(path, options.resultScale, '--result-scale'), truth, options, warnings)
}

async function scoreRun(
  folder: string,
  given: string | undefined,
  options: Options,
  warnings: string[],
): Promise<Scores> {
  const record = await readRun(folder)
  const { kind, inputs, truthScale } = jobOf(record, folder)
  if (kind === 'solve') throw new InputError(`${folder} is the run of a model, not of an image; see tmcm energy`)
  const truth = given ?? inputs.truth ?? needTruth(folder)
  if (kind !== 'stereo') return scoreImageFile(restoredPath(folder, record), truth, warnings)
  const own = given === undefined && { truthScale, nonOccluded: inputs.nonOccluded }
  const { data, ...size } = await requireRunLayer(folder, 'disparity')
  const result = { ...size, data: data.map((value) => value / (options.resultScale ?? 1)) }
  return scoreMap(result, truth, { ...own, ...options }, warnings)
}

export function define(command: Command): void {
  command
    .argument('<result>', 'a run folder, a disparity map or a restored image')
    .argument('[truth]', "true disparities or the clean image; the run's own unless given")
    .addOption(truthScaleOption())
    .option('--result-scale <x>', 'the same for the result', signedScaleArgument)
    .addOption(nonOccludedOption())
    .addOption(
      new Option('--as <what>', 'what the files hold; 16-bit and float grey is disparity unless told').choices(
        SUBJECTS,
      ),
    )
    .option('--json', 'print the scores as JSON')
    .action(async (result: string, truth: string | undefined, options: Options & { json?: boolean }) => {
      const isRun = statSync(result, { throwIfNoEntry: false })?.isDirectory()
      const warnings: string[] = []
      const scores = await (isRun ? scoreRun : scoreFiles)(result, truth, options, warnings)
      new Set(warnings).forEach(warn)
      if (options.json) printJson(scores)
      else printLines(scoreTable(scores))
    })
}
