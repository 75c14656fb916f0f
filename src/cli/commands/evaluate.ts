import { statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Option, type Command } from 'commander'
import { decodeRaster, rasterFormat } from '../../formats/codecs/decode-raster'
import { isGrey } from '../../formats/codecs/raster'
import { parseFile } from '../../formats/files'
import { readImage } from '../../formats/images/image'
import { InputError } from '../../engine/errors'
import { RUN_FILES } from '../../jobs/run-folder/files'
import { jobOf, readRun } from '../../jobs/run-folder/read'
import type { Scores } from '../../jobs/run-folder/record'
import { disparityScorer, imageScorer, readScaledDisparity } from '../../jobs/scoring'
import { printJson, printLines, warn } from '../output'
import { nonOccludedOption, scaleArgument, truthScaleOption } from '../shared-options'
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
    if (!isGrey(raster)) return 'colour'
    return raster.data instanceof Uint8Array && rasterFormat(bytes) !== 'NPY' ? 'grey' : 'values'
  })
}

async function guessSubject(result: string, truth: string, options: Options): Promise<Options['as']> {
  if (options.truthScale ?? options.resultScale ?? options.nonOccluded) return 'disparity'
  if (basename(result) === RUN_FILES.restored) return 'image'
  const [ofResult, ofTruth] = await Promise.all([lookAt(result), lookAt(truth)])
  if (ofTruth === 'colour' && ofResult !== 'values') return 'image'
  if (ofResult !== 'grey' || ofTruth !== 'grey') return 'disparity'
  throw new InputError(
    'two 8-bit grey files may be pictures or disparities; give --as image, or --truth-scale and --result-scale',
  )
}

async function scoreFiles(path: string, truth: string | undefined, options: Options): Promise<Scores> {
  if (truth === undefined) throw new InputError(`give the truth to score ${path} against`)
  if ((options.as ?? (await guessSubject(path, truth, options))) === 'image') {
    const result = await readImage(path)
    return (await imageScorer(truth, result))(result)
  }
  const { truthScale, resultScale, nonOccluded } = options
  const result = await readScaledDisparity(path, resultScale, '--result-scale')
  return (await disparityScorer(truth, { inputs: { nonOccluded }, truthScale }, result))(result)
}

async function scoreRun(folder: string, truth: string | undefined, options: Options): Promise<Scores> {
  const { kind, inputs, truthScale } = jobOf(await readRun(folder), folder)
  if (kind === 'solve') throw new InputError(`${folder} is the run of a model, not of an image; see tmcm energy`)
  const own = truth === undefined && { truthScale, nonOccluded: inputs.nonOccluded }
  const [file, as] = kind === 'stereo' ? [RUN_FILES.disparity, SUBJECTS[0]] : [RUN_FILES.restored, SUBJECTS[1]]
  return scoreFiles(join(folder, file), truth ?? inputs.truth, { ...own, ...options, as })
}

export function define(command: Command): void {
  command
    .argument('<result>', 'a run folder, a disparity map or a restored image')
    .argument('[truth]', "true disparities or the clean image; the run's own unless given")
    .addOption(truthScaleOption())
    .option('--result-scale <x>', 'the same for the result', scaleArgument)
    .addOption(nonOccludedOption())
    .addOption(new Option('--as <what>', 'what the files hold; 16-bit grey is disparity unless told').choices(SUBJECTS))
    .option('--json', 'print the scores as JSON')
    .action(async (result: string, truth: string | undefined, options: Options & { json?: boolean }) => {
      const isRun = statSync(result, { throwIfNoEntry: false })?.isDirectory()
      const scores = await (isRun ? scoreRun : scoreFiles)(result, truth, options)
      const { holes } = scores.all
      if (holes) warn(`the result has no value at ${holes.toFixed(2)}% of the pixels with a truth; they count as bad`)
      if (options.json) printJson(scores)
      else printLines(scoreTable(scores))
    })
}
