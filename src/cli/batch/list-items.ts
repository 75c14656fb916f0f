import { dirname, win32 } from 'node:path'
import { rasterFormat } from '../../formats/codecs/decode-raster'
import { pairName } from '../../formats/datasets/pairing'
import { InputError } from '../../formats/errors'
import { parseFile } from '../../formats/files'
import { LIMITS } from '../../formats/limits'
import { parseCsvTable } from '../../formats/text/csv-table'
import { decodeText, encodingOf } from '../../formats/text/text'
import { INPUT_ROLES } from '../../jobs/job'
import { BATCH_SETTINGS, type Item, type Listing } from './items'
import { foreignPathFault, listedPath } from './listed-path'

const ROLES = INPUT_ROLES.filter((role) => role !== 'model')
const COLUMNS = ['name', ...ROLES, 'task', 'layout', 'truthScale', ...BATCH_SETTINGS.map(({ key }) => key)]
/** The first bytes of .xlsx and .ods, and of .xls. */
const WORKBOOKS = ['504b0304', 'd0cf11e0']

function refuseUnlessText(bytes: Buffer): void {
  if (WORKBOOKS.includes(bytes.toString('hex', 0, 4)))
    throw new InputError('this is a workbook or an archive; save the sheet as "CSV UTF-8", or unpack the folder')
  if (bytes.includes(0) && rasterFormat(bytes))
    throw new InputError('this is an image; a batch takes a folder, or a CSV list')
}

/** Outside a list with semicolons, the comma of 1,000 may mark thousands. It stays, and the number is refused. */
function withPoint(cell: string | undefined, decimalComma: boolean): string | undefined {
  return cell && (decimalComma || !/^-?[1-9]\d{0,2},\d{3}$/.test(cell)) ? cell.replace(',', '.') : cell
}

function parseList(bytes: Buffer, path: string): Listing {
  refuseUnlessText(bytes)
  const { rows, passedOver, decimalComma } = parseCsvTable(decodeText(bytes), COLUMNS)
  const items = rows.map(({ line, cells, label }): Item => {
    const { name, task, layout, truthScale } = cells
    const listed = ROLES.flatMap((role) => (cells[role] ? [[role, cells[role]]] : []))
    const [left, right, image] = [cells.left, cells.right, cells.image].map((cell) => cell?.replaceAll('\\', '/'))
    const usualName = left && right ? pairName(left, right) : win32.parse(left ?? image ?? `line ${line}`).name
    const valueOf = (key: string, kind: string): string | undefined =>
      kind === 'number' ? withPoint(cells[key], decimalComma) : cells[key]
    return {
      name: name ?? label ?? usualName,
      task: task?.toLowerCase(),
      layout: layout?.toLowerCase(),
      truthScale: withPoint(truthScale, decimalComma),
      inputs: Object.fromEntries(listed.map(([role, cell]) => [role, listedPath(cell, dirname(path))])),
      settings: Object.fromEntries(BATCH_SETTINGS.map(({ key, kind }) => [key, valueOf(key, kind)])),
      fault:
        (left ?? image)
          ? listed.map(([, cell]) => foreignPathFault(cell, dirname(path))).find(Boolean)
          : `line ${line} names no picture in a column "left" or "image"`,
    }
  })
  const warnings = passedOver.map((column) => `${path}: column ${column} is no input or setting, and is passed over`)
  if (encodingOf(bytes) === 'windows-1252')
    warnings.push(
      `${path} is not UTF-8, so it was read as Western European; if names look wrong, save it as "CSV UTF-8"`,
    )
  return { items, warnings }
}

/** A row for each item, and a column for each input and setting. Paths start at the list's folder. */
export function listItems(path: string): Promise<Listing> {
  return parseFile(path, (bytes) => parseList(bytes, path), LIMITS.textBytes)
}
