import { dirname, parse, resolve } from 'node:path'
import { parseCsvTable } from '../../formats/text/csv-table'
import { parseFile } from '../../formats/files'
import { LIMITS } from '../../formats/limits'
import { decodeText, encodingOf } from '../../formats/text/text'
import { INPUT_ROLES } from '../../jobs/job'
import { pairName } from '../../formats/datasets/pairing'
import { BATCH_SETTINGS, type Item, type Listing } from './items'

const ROLES = INPUT_ROLES.filter((role) => role !== 'model')
const COLUMNS = ['name', 'task', 'layout', 'truthScale', ...ROLES, ...BATCH_SETTINGS.map(({ key }) => key)]

function parseList(bytes: Buffer, path: string): Listing {
  const { rows, decimalComma } = parseCsvTable(decodeText(bytes), COLUMNS)
  const number = (cell?: string): string | undefined => (decimalComma ? cell?.replace(',', '.') : cell)
  const items = rows.map(({ line, cells }): Item => {
    const { name, task, layout, truthScale, left, right, image } = cells
    const inputs = ROLES.flatMap((role) => (cells[role] ? [[role, resolve(dirname(path), cells[role])]] : []))
    const usualName = left && right ? pairName(left, right) : parse(left ?? image ?? `line ${line}`).name
    return {
      name: name ?? usualName,
      task: task?.toLowerCase(),
      layout: layout?.toLowerCase(),
      truthScale: number(truthScale),
      inputs: Object.fromEntries(inputs),
      settings: Object.fromEntries(
        BATCH_SETTINGS.map(({ key, kind }) => [key, kind === 'number' ? number(cells[key]) : cells[key]]),
      ),
    }
  })
  const guessed = `${path} is not UTF-8, so it was read as Western European; if names look wrong, save it as "CSV UTF-8"`
  return { items, warnings: encodingOf(bytes) === 'windows-1252' ? [guessed] : [] }
}

/** A row for each item, and a column for each input and setting. Paths start at the list's folder. */
export function listItems(path: string): Promise<Listing> {
  return parseFile(path, (bytes) => parseList(bytes, path), LIMITS.textBytes)
}
