import { readFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { encodeCsv, type Cell } from '../../formats/text/csv'
import { makeFolder, writeAtomic } from '../../formats/files'
import { relativeGap } from '../../vision/gap'
import { SCORE_NAMES, slug, type Study } from '../study'
import { EXPERIMENT_FILES, type FinishedTrial, type StudyResult } from '../trial-store'
import { page } from './page'
import { colours, figure } from './plot'
import { groupBy } from '../../formats/group-by'
import { summarise } from './summary'

const RESULT_COLUMNS = ['energy', 'data', 'pairs', 'cliques', 'lowerBound', 'termination', 'seconds']
/** Last, so that the columns before them keep their places. The gap is a share, above the floor. */
const GAP_COLUMNS = ['floor', 'gap']

/** Writes the two CSV files, a figure for each section and the HTML report, all from the finished trials. */
export async function writeReport(out: string, study: Study, result: StudyResult): Promise<void> {
  const { finished } = result
  const header = [...Object.keys(study.trials[0].problem.columns), 'seed', 'solver', 'interval']
  const key = ({ trial: { problem, seed, method } }: FinishedTrial): Cell[] => [
    ...Object.values(problem.columns),
    ...[seed, method.solver, method.interval],
  ]
  const scoreNames = study.kind === 'images' ? SCORE_NAMES : []
  const results = finished.map((run) => {
    const { total, data, pairs, cliques } = run.energy
    const figures = [total, data, pairs, cliques, run.lowerBound, run.termination, brief(run.seconds)]
    const scores = scoreNames.map((name) => run.scores?.[name])
    return [...key(run), ...figures, ...scores, relative(out, run.folder), run.floor, relativeGap(run)]
  })
  const curves = finished.flatMap((run) => run.curve.map(([seconds, energy]) => [...key(run), brief(seconds), energy]))
  const resultsHeader = [...header, ...RESULT_COLUMNS, ...scoreNames, 'folder', ...GAP_COLUMNS]
  await writeAtomic(join(out, EXPERIMENT_FILES.results), encodeCsv([resultsHeader, ...results]))
  await writeAtomic(join(out, EXPERIMENT_FILES.curves), encodeCsv([[...header, 'seconds', 'energy'], ...curves]))

  const problems = summarise(finished)
  const colourOf = colours(problems)
  await makeFolder(join(out, EXPERIMENT_FILES.plots))
  const names = new Set<string>()
  for (const [section, own] of groupBy(problems, ({ problem }) => problem.section)) {
    let name = slug(section) || 'plot'
    while (names.has(name)) name += '-2'
    names.add(name)
    await writeAtomic(join(out, EXPERIMENT_FILES.plots, `${name}.svg`), figure(own, colourOf).text)
  }

  const pictures = new Map<FinishedTrial, string>()
  for (const run of finished) {
    // A picture that has been deleted costs the report nothing else.
    const png = run.picture && (await readFile(join(run.folder, run.picture), 'base64').catch(() => undefined))
    if (png) pictures.set(run, png)
  }
  await writeAtomic(join(out, EXPERIMENT_FILES.report), page(study, result, problems, colourOf, pictures).text)
}

const brief = (seconds: number): number => Number(seconds.toFixed(4))
