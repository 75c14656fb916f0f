import type { Command } from 'commander'
import { namingFile } from '../../formats/errors'
import { readLabeling } from '../../formats/models/model-labeling'
import { energy } from '../../solver/energy'
import { InputError } from '../../engine/errors'
import type { Labeling, Model } from '../../solver/model'
import { loadModel } from '../../jobs/tasks/solve'
import { printJson, printLines, tabulate } from '../output'

/** The labels that these positions have in their variables' bands. A wrong count is left for `energy` to refuse. */
function labelsAt(positions: Labeling, { origins, labels }: Model): Labeling {
  if (origins?.length !== positions.length) return positions
  return positions.map((position, v) => {
    const [first, last] = [origins[v], origins[v] + labels - 1]
    if (position >= first && position <= last) return position - first
    throw new InputError(`variable ${v} is at ${position}, outside its band of ${first} to ${last}`)
  })
}

function checkAreLabels(values: Labeling, { origins, labels }: Model): Labeling {
  if (!origins || values.every((value) => value < labels)) return values
  throw new InputError(
    `the model has bands of ${labels} labels, and these go higher; for grey levels, give --positions`,
  )
}

export function define(command: Command): void {
  command
    .argument('<model>', 'a model in JSON, or in the text format of Pansari and Kumar')
    .argument('<labels>', 'a label for each variable, counted from 0: text, CSV, NPY or PNG')
    .option('--positions', "the values include the model's origins, as the labels.png of a restored image does")
    .option('--json', 'print the energy and its parts as JSON')
    .action(async (modelPath: string, labelsPath: string, options: { json?: boolean; positions?: boolean }) => {
      const { model } = await loadModel(modelPath)
      const values = await readLabeling(labelsPath)
      const parts = await namingFile(labelsPath, () =>
        energy(model, options.positions ? labelsAt(values, model) : checkAreLabels(values, model)),
      )
      if (options.json) printJson(parts)
      else
        printLines(
          tabulate(Object.entries(parts).map(([name, value]) => [name, String(Number(value.toPrecision(15)))])),
        )
    })
}
