import type { FloatMap } from '../../vision/types'
import { disparityScorer, imageScorer } from '../../jobs/scoring'
import type { Score, Scoring } from '../api'
import { resultOf } from './layers'
import { isRestoration, measuredResult } from './pictures'
import type { RunSubject } from './subject'

const HEADLINES = ['bad1', 'psnr']
const MEASURES = [
  { key: 'bad05', label: 'Bad 0.5', unit: '%', better: 'lower' },
  { key: 'bad1', label: 'Bad 1.0', unit: '%', better: 'lower' },
  { key: 'bad2', label: 'Bad 2.0', unit: '%', better: 'lower' },
  { key: 'bad4', label: 'Bad 4.0', unit: '%', better: 'lower' },
  { key: 'meanError', label: 'Mean error', unit: 'px', better: 'lower' },
  { key: 'd1', label: 'D1', unit: '%', better: 'lower' },
  { key: 'psnr', label: 'PSNR', unit: 'dB', better: 'higher' },
  { key: 'ssim', label: 'SSIM', unit: '', better: 'higher' },
] as const

export async function score({ paths, truthScale, run }: RunSubject): Promise<Scoring> {
  const result = await (isRestoration(run) ? measuredResult(run) : resultOf(run))
  const truth = paths.truth!
  const warnings: string[] = []
  const regions =
    'channels' in result
      ? (await imageScorer(truth, result))(result, warnings)
      : (await disparityScorer(truth, { inputs: { nonOccluded: paths.mask }, truthScale }, result))(
          result as FloatMap,
          warnings,
        )

  const scoresOf = (region: string, note: string): Score[] =>
    MEASURES.filter(({ key }) => regions[region]?.[key] !== undefined).map((measure) => ({
      ...measure,
      key: `${region}.${measure.key}`,
      label: measure.label + note,
      isHeadline: HEADLINES.includes(measure.key),
      // Null is the PSNR of a perfect result, or a share of no pixels.
      value: regions[region][measure.key] ?? (measure.key === 'psnr' ? Infinity : NaN),
    }))
  const scores = [...scoresOf('nonOccluded', ''), ...scoresOf('all', regions.nonOccluded ? ', all pixels' : '')]
  return { scores, scoreWarnings: warnings }
}
