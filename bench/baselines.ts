// Our baselines against the labelings that the authors' baselines gave, both scored by the reference judge.
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { tabulate } from '../src/cli/output'
import { readInstance } from '../src/experiments/image-instances'
import { readLabeling } from '../src/formats/model-labeling'
import { JobRunner } from '../src/worker/job-runner'
import { RUN_FILES } from '../src/worker/run-folder/files'

const SHARED = join(import.meta.dirname, '../../shared')
const INSTANCES = process.argv.length > 2 ? process.argv.slice(2) : ['tsukuba', 'teddy', 'penguin', 'house']
const MOST_ABOVE = 0.02

if (!existsSync(join(SHARED, 'data/paper'))) {
  console.log('Skipped the baselines benchmark: there is no reference data in ../shared.')
  process.exit(0)
}

const judge = await import(pathToFileURL(join(SHARED, 'judge/paper-model.mjs')).href)
const out = mkdtempSync(join(tmpdir(), 'tmcm-baselines-'))
const rows = [['instance', 'solver', "authors' labeling", 'ours', 'difference', 'seconds']]
let met = true
try {
  for (const name of INSTANCES) {
    const folder = join(SHARED, 'data/paper', name)
    const settingsName = existsSync(join(folder, 'settings-baselines.json'))
      ? 'settings-baselines.json'
      : 'settings.json'
    const { kind, inputs, settings } = (await readInstance(folder, settingsName))!
    const model = judge.paperModel(folder, join(folder, settingsName))
    const score = async (path: string): Promise<number> => judge.energy(model, await readLabeling(path))
    for (const solver of ['cooccurrence', 'parsimonious']) {
      const runner = new JobRunner()
      const { seconds } = await runner.run({
        kind,
        inputs,
        settings: { ...settings, solver, threads: 1 },
        out,
        force: true,
      })
      runner.close()
      const [theirs, ours] = [await score(join(folder, `${solver}.png`)), await score(join(out, RUN_FILES.labels))]
      met &&= ours <= (1 + MOST_ABOVE) * theirs
      const difference = `${(100 * (ours / theirs - 1)).toFixed(2)}%`
      rows.push([name, solver, theirs.toFixed(0), ours.toFixed(0), difference, seconds.toFixed(1)])
    }
  }
} finally {
  rmSync(out, { recursive: true })
}
console.log("The baselines, under the settings that the authors' baselines used")
console.log(tabulate(rows, 2).join('\n'))
console.log(`No more than ${100 * MOST_ABOVE}% above the authors' on each: ${met ? 'yes' : 'NO'}`)
