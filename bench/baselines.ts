// Our baselines against the labelings that the authors' baselines gave, both scored by the energy's definition.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readInstance } from '../src/experiments/image-instances'
import { readLabeling } from '../src/formats/models/model-labeling'
import { JobRunner } from '../src/jobs/job-runner'
import { RUN_FILES } from '../src/jobs/run-folder/files'
import { energy } from '../src/solver/energy'
import { data, scratchFolder, skipWithoutData } from './support/paths'
import { printTable, printTarget } from './support/report'

const INSTANCES = process.argv.length > 2 ? process.argv.slice(2) : ['tsukuba', 'teddy', 'penguin', 'house']
const MOST_ABOVE = 0.02

skipWithoutData('paper')
const out = scratchFolder()
const rows = [['Instance', 'Solver', "Authors' labeling", 'Ours', 'Difference', 'Seconds']]
let met = true
for (const name of INSTANCES) {
  const folder = data('paper', name)
  const settingsName = existsSync(join(folder, 'settings-baselines.json')) ? 'settings-baselines.json' : 'settings.json'
  const { kind, inputs, settings } = (await readInstance(folder, settingsName))!
  for (const solver of ['cooccurrence', 'parsimonious']) {
    const runner = new JobRunner()
    const { seconds } = await runner.run({
      kind,
      inputs,
      settings: { ...settings, solver, threads: 1 },
      out,
      force: true,
    })
    const { model } = (await runner.modelOf(out))!
    const score = async (path: string): Promise<number> => energy(model, await readLabeling(path)).total
    const [theirs, ours] = [await score(join(folder, `${solver}.png`)), await score(join(out, RUN_FILES.labels))]
    runner.close()
    met &&= ours <= (1 + MOST_ABOVE) * theirs
    const difference = `${(100 * (ours / theirs - 1)).toFixed(2)}%`
    rows.push([name, solver, theirs.toFixed(0), ours.toFixed(0), difference, seconds.toFixed(1)])
  }
}
printTable("The baselines, under the settings that the authors' baselines used", rows, 2)
printTarget(`No more than ${100 * MOST_ABOVE}% above the authors' labeling on each`, met)
