import { CsvError, parse } from 'csv-parse/sync'
import { InputError } from '../errors'
import { foldKey, matchKey } from './keys'

interface TableRow<Column extends string> {
  /** In the file, counted from 1. */
  readonly line: number
  /** Trimmed. An empty cell is absent. */
  readonly cells: Partial<Record<Column, string>>
}

interface Table<Column extends string> {
  readonly rows: TableRow<Column>[]
  /** Spreadsheets put semicolons between cells where the comma is the decimal sign. */
  readonly decimalComma: boolean
}

/** The one that is in most of the first lines, since titles, names and numbers may hold the others. */
function delimiterOf(text: string): string {
  const start = text.slice(0, 10_000).replace(/"[^"]*"/g, '')
  const linesWith = (delimiter: string): number =>
    start.split('\n').filter((line) => line.trim().includes(delimiter)).length
  return [';', '\t', ',', '|'].reduce((best, other) => (linesWith(other) > linesWith(best) ? other : best))
}

function parseRecords(text: string, delimiter: string): { line: number; cells: string[] }[] {
  const records: { line: number; cells: string[] }[] = []
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: (cells, { lines }) => void records.push({ line: lines, cells: cells.map((cell) => cell.trim()) }),
    })
  } catch (error) {
    if (error instanceof CsvError) throw new InputError(`this is not valid CSV: ${error.message.replace(/\s+/g, ' ')}`)
    throw error
  }
  return records.filter(({ cells }) => cells.some(Boolean))
}

/** A row names the columns, in any order and letter case. Titles above it are passed over. */
export function parseCsvTable<Column extends string>(text: string, columns: readonly Column[]): Table<Column> {
  const declared = /^sep=(.)(?=\n)/i.exec(text)
  const delimiter = declared?.[1] ?? delimiterOf(text)
  const records = parseRecords(text.slice(declared?.[0].length), delimiter)
  const known = new Set(columns.map(foldKey))
  const first = records.findIndex(({ cells }) => cells.some((cell) => known.has(foldKey(cell))))
  const [header, ...lines] = records.slice(Math.max(first, 0))
  if (!header) throw new InputError(`the table is empty; its first row must name columns from: ${columns.join(', ')}`)
  const names = header.cells.map((name) => (name ? matchKey(name, columns) : undefined))
  const twice = names.find((name, i) => name && names.indexOf(name) < i)
  if (twice) throw new InputError(`the column "${twice}" is there twice`)
  const rows = lines.map(({ line, cells }) => {
    const stray = cells.findIndex((cell, i) => cell && !names[i])
    if (stray >= 0)
      throw new InputError(`line ${line} has a value in column ${stray + 1}, which the header does not name`)
    const filled = cells.flatMap((cell, i) => (cell ? [[names[i], cell]] : []))
    return { line, cells: Object.fromEntries(filled) as TableRow<Column>['cells'] }
  })
  return { rows, decimalComma: delimiter === ';' }
}
