import { join } from 'node:path'
import { Option, type Command, type OptionValues } from 'commander'
import { findInstances } from '../../experiments/image-instances'
import { imageStudy } from '../../experiments/image-study'
import { overviewTable } from '../../experiments/report/overview'
import { standings, summarise } from '../../experiments/report/summary'
import { runStudy } from '../../experiments/run-study'
import { DEFAULT_SOLVERS, PAPER_M, type Study, type StudyOptions } from '../../experiments/study'
import { PAPER_GRID, PAPER_INSTANCES, syntheticStudy } from '../../experiments/synthetic-study'
import { EXPERIMENT_FILES } from '../../experiments/trial-store'
import { InputError } from '../../engine/errors'
import { SYNTHETIC_DEFAULTS } from '../../solver/synthetic'
import type { TaskSettings } from '../../vision/settings/field'
import { parseSettings } from '../../vision/settings/resolve'
import { SYNTHETIC_SETTINGS } from '../../vision/synthetic-settings'
import { SOLVE_SETTINGS } from '../../vision/solve-settings'
import { numberArgument } from '../arguments'
import { interruptSignal } from '../interrupt'
import { printJson, printLines, tabulate, warn } from '../output'
import { ProgressBar } from '../progress-bar'

const MOST_INSTANCES = 1000

/** Checks a flag's value by the rule of the setting of that name. */
function one(task: TaskSettings, key: string): (text: string) => unknown {
  return (text) => parseSettings(task, { [key]: text })[key] ?? undefined
}

/** The same for values between commas. */
function listOption(task: TaskSettings, key: string, help: string): Option {
  return new Option(`--${key} <list>`, help).argParser((text) => {
    const values = text.split(',').map(one(task, key))
    if (values.includes(undefined)) throw new InputError(`--${key} takes a list of values, such as 1,2,4`)
    return [...new Set(values)]
  })
}

function paperValues(key: 'truncations' | 'weights'): string {
  return Object.entries(PAPER_GRID)
    .map(([distance, values]) => `${values[key]} for ${distance}`)
    .join('; ')
}

function addCommonOptions(command: Command, usualIntervals: string): Command {
  return command
    .addOption(listOption(SYNTHETIC_SETTINGS, 'm', 'values of m').default(PAPER_M, PAPER_M.join()))
    .addOption(listOption(SOLVE_SETTINGS, 'solver', 'solvers').default(DEFAULT_SOLVERS, DEFAULT_SOLVERS.join()))
    .addOption(
      listOption(SOLVE_SETTINGS, 'interval', `interval lengths of range-expansion (default: ${usualIntervals})`),
    )
    .option(
      '--time-limit <seconds>',
      'for each run; on one thread, all times are processor time',
      one(SOLVE_SETTINGS, 'timeLimit'),
    )
    .option('--threads <n>', 'for each run; the baselines can use only one', one(SOLVE_SETTINGS, 'threads'), 1)
    .requiredOption('-o, --out <folder>', 'for the runs, the CSV files and the report; finished runs there are kept')
    .option('--force', 'repeat finished runs')
    .option('--json', 'print the overview as JSON')
    .option('--quiet', 'print nothing but warnings and errors')
}

function studyOptions({ m, solver, interval, timeLimit, threads }: OptionValues): StudyOptions {
  // Commander turns the undefined of `--time-limit none` into an empty string.
  return { m, solvers: solver, intervals: interval, timeLimit: timeLimit === '' ? undefined : timeLimit, threads }
}

async function run(study: Study, { out, force, json, quiet }: OptionValues): Promise<void> {
  const bar = new ProgressBar()
  const onProgress = (fraction: number, trial: string): void => (quiet ? undefined : bar.show(fraction, trial))
  const control = { out, force, signal: interruptSignal(), onProgress }
  const { finished, refusals } = await runStudy(study, control).finally(() => bar.clear())
  const [overview, report] = [standings(summarise(finished)), join(out, EXPERIMENT_FILES.report)]
  const counts = { planned: study.trials.length, finished: finished.length }
  if (json) printJson({ ...counts, refusals, overview, report })
  else if (!quiet) printLines([...tabulate(overviewTable(overview)), '', `The report is in ${report}`])
  const left = counts.planned - counts.finished - refusals.length
  if (left > 0) warn(`${left} of ${counts.planned} runs are left; give the same command again to go on`)
  if (refusals.length > 0)
    throw new InputError(`${refusals.length} of ${counts.planned} runs could not be made; the first: ${refusals[0]}`)
}

export function define(command: Command): void {
  const synthetic = command.command('synthetic').description("the paper's study of random lattices with dense cliques")
  for (const [key, help] of [
    ['size', "the lattice's side"],
    ['labels', 'the number of labels'],
    ['window', "a clique's side"],
    ['seed', "the first instance's seed"],
  ] as const)
    synthetic.option(`--${key} <n>`, help, one(SYNTHETIC_SETTINGS, key), SYNTHETIC_DEFAULTS[key])
  const [distances, count] = [Object.keys(PAPER_GRID), numberArgument({ min: 1, max: MOST_INSTANCES, integer: true })]
  synthetic
    .option('--instances <n>', 'random lattices for each setting', count, PAPER_INSTANCES)
    .addOption(listOption(SYNTHETIC_SETTINGS, 'distance', 'distances').default(distances, distances.join()))
    .addOption(listOption(SYNTHETIC_SETTINGS, 'truncation', `values of M (default: ${paperValues('truncations')})`))
    .addOption(listOption(SYNTHETIC_SETTINGS, 'weight', `clique weights (default: ${paperValues('weights')})`))
  addCommonOptions(synthetic, 'those of 1,2,4,M,M+1 that fit in memory; √M for quadratic').action((options) => {
    const { size, labels, window, seed, instances, distance, truncation, weight } = options
    const grid = { distances: distance, truncations: truncation, weights: weight }
    return run(syntheticStudy({ ...studyOptions(options), size, labels, window, seed, instances, ...grid }), options)
  })

  const images = command
    .command('images')
    .description("the paper's comparison of methods, interval lengths and m on images")
    .argument(
      '<folder>',
      'an instance, or a folder of them: left and right, or input and mask; perhaps segments, settings.json, and truth.pfm or clean',
    )
    .option('--only <names>', 'the instances to run, between commas', (text) =>
      text.split(',').map((name) => name.trim()),
    )
  addCommonOptions(images, '1,2,4,6 for stereo; 1,5,10,20 for restoration').action(async (folder, options) =>
    run(imageStudy(await findInstances(folder, options.only), studyOptions(options)), options),
  )

  command.allowExcessArguments().action(() => {
    throw new InputError('name the experiment: synthetic or images')
  })
}
