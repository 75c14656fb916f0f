import { dirname, win32 } from 'node:path'
import { rasterFormat } from '../../formats/codecs/decode-raster'
import { pairName } from '../../formats/datasets/pairing'
import { InputError } from '../../formats/errors'
import { parseFile } from '../../formats/files'
import { LIMITS } from '../../formats/limits'
import { parseCsvTable, type TableRow } from '../../formats/text/csv-table'
import { decimalSigns, isAmbiguous, withPoint } from '../../formats/text/decimal-sign'
import { decodeText, encodingOf } from '../../formats/text/text'
import { INPUT_ROLES } from '../../jobs/job'
import { BATCH_SETTINGS, type Item, type Listing } from './items'
import { foreignPathFault, listedPath } from './listed-path'

const ROLES = INPUT_ROLES.filter((role) => role !== 'model')
const COLUMNS = ['name', ...ROLES, 'task', 'layout', 'truthScale', ...BATCH_SETTINGS.map(({ key }) => key)]
const NUMBERS = [
  'truthScale',
  ...BATCH_SETTINGS.filter(({ kind }) => kind === 'number' || kind === 'integer').map(({ key }) => key),
]
/** The first bytes of .xlsx and .ods, and of .xls. */
const WORKBOOKS = ['504b0304', 'd0cf11e0']

type Row = TableRow<string>

function refuseUnlessText(bytes: Buffer): void {
  if (WORKBOOKS.includes(bytes.toString('hex', 0, 4)))
    throw new InputError('this is a workbook or an archive; save the sheet as "CSV UTF-8", or unpack the folder')
  if (bytes.includes(0) && rasterFormat(bytes))
    throw new InputError('this is an image; a batch takes a folder, or a CSV list')
}

/** What keeps a row from being run. */
function faultOf({ line, cells }: Row, folder: string, signs: ReadonlySet<string>): string | undefined {
  if (!cells.left && !cells.image) return `line ${line} names no picture in a column "left" or "image"`
  const unclear = NUMBERS.find((key) => isAmbiguous(cells[key] ?? '', signs))
  if (unclear) {
    const number = cells[unclear]!
    return `line ${line}: ${unclear} is ${number}, which may be in thousands; write ${number.replace(/[.,]/, '')} or ${number}0`
  }
  return ROLES.map((role) => cells[role] && foreignPathFault(cells[role], folder)).find(Boolean) || undefined
}

function toItem({ line, cells, label }: Row, folder: string): Item {
  const valueOf = (key: string): string | undefined =>
    cells[key] && (NUMBERS.includes(key) ? withPoint(cells[key]) : cells[key])
  const [left, right, image] = [cells.left, cells.right, cells.image].map((cell) => cell?.replaceAll('\\', '/'))
  const usualName = left && right ? pairName(left, right) : win32.parse(left ?? image ?? `line ${line}`).name
  return {
    name: cells.name ?? label ?? usualName,
    task: cells.task?.toLowerCase(),
    layout: cells.layout?.toLowerCase(),
    truthScale: valueOf('truthScale'),
    inputs: Object.fromEntries(ROLES.flatMap((role) => (cells[role] ? [[role, listedPath(cells[role], folder)]] : []))),
    settings: Object.fromEntries(BATCH_SETTINGS.map(({ key }) => [key, valueOf(key)])),
  }
}

function parseList(bytes: Buffer, path: string): Listing {
  refuseUnlessText(bytes)
  const { rows, passedOver, decimalComma } = parseCsvTable(decodeText(bytes), COLUMNS)
  const numbers = rows.flatMap(({ cells }) => NUMBERS.flatMap((key) => cells[key] ?? []))
  const signs = decimalSigns(numbers, decimalComma ? ',' : '.')
  const items = rows.map((row) => ({ ...toItem(row, dirname(path)), fault: faultOf(row, dirname(path), signs) }))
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
