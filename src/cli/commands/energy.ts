import type { Command } from 'commander'
import { namingFile } from '../../formats/errors'
import { readLabeling } from '../../formats/model-labeling'
import { energy } from '../../solver/energy'
import { loadModel } from '../../worker/tasks/solve'
import { printJson, printLines, tabulate } from '../output'

export function define(command: Command): void {
  command
    .argument('<model>', 'a model in JSON, or in the text format of Pansari and Kumar')
    .argument('<labels>', 'a label for each variable, counted from 0: text, CSV, NPY or PNG')
    .option('--json', 'print the energy and its parts as JSON')
    .action(async (modelPath: string, labelsPath: string, options: { json?: boolean }) => {
      const { model } = await loadModel(modelPath)
      const labeling = await readLabeling(labelsPath)
      const parts = await namingFile(labelsPath, () => energy(model, labeling))
      if (options.json) printJson(parts)
      else
        printLines(
          tabulate(Object.entries(parts).map(([name, value]) => [name, String(Number(value.toPrecision(15)))])),
        )
    })
}
