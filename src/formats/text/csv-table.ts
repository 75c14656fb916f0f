import { CsvError, parse } from 'csv-parse/sync'
import { InputError, quote } from '../errors'
import { isIndexColumn, knownColumn, matchColumns } from './csv-header'

export interface TableRow<Column extends string> {
  /** In the file, counted from 1. */
  readonly line: number
  /** Trimmed. An empty cell is absent, as is one that R or pandas marks as missing. */
  readonly cells: Partial<Record<Column, string>>
  /** From a first column with no name, unless that only numbers the rows. */
  readonly label?: string
}

interface Table<Column extends string> {
  readonly rows: TableRow<Column>[]
  /** The columns that have values and are not known, as a message would name them. */
  readonly passedOver: string[]
  /** Spreadsheets put semicolons between cells where the comma is the decimal sign. */
  readonly decimalComma: boolean
}

interface Line {
  readonly line: number
  readonly cells: string[]
}

const DELIMITERS = [';', '\t', ',', '|']
const MISSING = /^(|NA|<NA>|NaN|nan)$/
const MOST_TITLE_LINES = 50
const MOST_COLUMNS = 1000

function countKnown(cells: readonly string[], columns: readonly string[]): number {
  return cells.slice(0, MOST_COLUMNS).filter((cell) => knownColumn(cell, columns)).length
}

/**
 * The one that gives the best header, and else the one that is in most of the first lines, since titles, names and
 * numbers may hold the others. R's write.table uses spaces.
 */
function delimiterOf(text: string, columns: readonly string[]): string {
  const start = text.slice(0, 10_000)
  const lines = start.replaceAll('"', '').split('\n', MOST_TITLE_LINES)
  const unquoted = start.replace(/"[^"]*"/g, '""').split('\n')
  const known = (delimiter: string): number =>
    Math.max(...lines.map((line) => countKnown(line.split(delimiter), columns)))
  const linesWith = (delimiter: string): number => unquoted.filter((line) => line.trim().includes(delimiter)).length
  const [best] = DELIMITERS.toSorted((a, b) => known(b) - known(a) || linesWith(b) - linesWith(a))
  if (known(best) === 0 && known(' ') > 1) return ' '
  return linesWith(best) > 0 ? best : ','
}

function parseLines(text: string, delimiter: string): Line[] {
  const lines: Line[] = []
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter !== ' ',
      on_record: (cells, info) => void lines.push({ line: info.lines, cells: cells.map((cell) => cell.trim()) }),
    })
  } catch (error) {
    if (error instanceof CsvError) throw new InputError(`this is not valid CSV: ${error.message.replace(/\s+/g, ' ')}`)
    throw error
  }
  return lines.filter(({ cells }) => cells.some(Boolean))
}

/** The header is the line that names most columns. Lists that were joined repeat it. */
function splitHeader(all: readonly Line[], columns: readonly string[]): { header: string[]; lines: Line[] } {
  const counts = all.slice(0, MOST_TITLE_LINES).map(({ cells }) => countKnown(cells, columns))
  const first = counts.indexOf(Math.max(1, ...counts))
  if (first < 0) {
    matchColumns(all[0]?.cells.slice(0, MOST_COLUMNS).filter((cell) => !/[./\\]/.test(cell)) ?? [], columns)
    throw new InputError(
      `the table has no header: its first row must name columns, such as ${columns.slice(0, 4).join(', ')}`,
    )
  }
  const header = all[first].cells
  if (header.length > MOST_COLUMNS) throw new InputError(`the table has over ${MOST_COLUMNS} columns`)
  const isComment = (cells: string[]): boolean => cells[0].startsWith('# ') && !cells.slice(1).some(Boolean)
  const lines = all.slice(first + 1).filter(({ cells }) => !isComment(cells) && cells.join() !== header.join())
  // R's write.table numbers the rows, and leaves that column out of the header.
  const isNumbered =
    lines.every(({ cells }) => cells.length === header.length + 1 && /^\d+$/.test(cells[0])) &&
    lines.some(({ cells }) => cells.at(-1))
  return { header: isNumbered ? ['', ...header] : header, lines }
}

/** A row names the columns, in any order and letter case. Titles above it, and columns of other things, are passed over. */
export function parseCsvTable<Column extends string>(text: string, columns: readonly Column[]): Table<Column> {
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(text)
  const delimiter = declared?.[1] ?? delimiterOf(text, columns)
  const { header, lines } = splitHeader(parseLines(text.slice(declared?.[0].length), delimiter), columns)
  const names = matchColumns(header, columns)
  const hasLabels = !names[0] && isIndexColumn(header[0]) && lines.some(({ cells }) => !/^\d*$/.test(cells[0]))
  const rows = lines.flatMap(({ line, cells }) => {
    const stray = cells.findIndex((cell, i) => cell && i >= header.length)
    if (stray >= 0)
      throw new InputError(
        `line ${line} has a value in column ${stray + 1}, which the header does not name; a cell with ${quote(delimiter)} in it needs double quotes`,
      )
    const filled = cells.flatMap((cell, i) => (names[i] && !MISSING.test(cell) ? [[names[i], cell]] : []))
    const label = hasLabels && cells[0] ? { label: cells[0] } : undefined
    return filled.length ? [{ line, cells: Object.fromEntries(filled) as TableRow<Column>['cells'], ...label }] : []
  })
  const isPassedOver = (i: number): boolean =>
    !names[i] && !(i === 0 && hasLabels) && lines.some(({ cells }) => cells[i])
  const passedOver = header.flatMap((cell, i) => (isPassedOver(i) ? (cell ? quote(cell) : `${i + 1} (no name)`) : []))
  return { rows, passedOver, decimalComma: delimiter === ';' }
}
