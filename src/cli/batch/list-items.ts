import { dirname, parse, resolve } from 'node:path'
import { readCsvTable } from '../../formats/csv-table'
import { INPUT_ROLES } from '../../worker/job'
import { pairName } from '../../workspace/importing/pairing'
import { BATCH_SETTINGS, type Item, type Listing } from './items'

const ROLES = INPUT_ROLES.filter((role) => role !== 'model')
const SETTINGS = BATCH_SETTINGS.map(({ key }) => key)

/** A row for each item, and a column for each input and setting. Paths start at the list's folder. */
export async function listItems(path: string): Promise<Listing> {
  const rows = await readCsvTable(path, ['name', 'task', 'layout', 'truthScale', ...ROLES, ...SETTINGS])
  const items = rows.map(({ line, cells }): Item => {
    const { name, task, layout, truthScale, left, right, image } = cells
    const inputs = ROLES.flatMap((role) => (cells[role] ? [[role, resolve(dirname(path), cells[role])]] : []))
    const usualName = left && right ? pairName(left, right) : parse(left ?? image ?? `line ${line}`).name
    return {
      name: name ?? usualName,
      task: task?.toLowerCase(),
      layout: layout?.toLowerCase(),
      truthScale,
      inputs: Object.fromEntries(inputs),
      settings: Object.fromEntries(SETTINGS.map((key) => [key, cells[key]])),
    }
  })
  return { items, warnings: [] }
}
