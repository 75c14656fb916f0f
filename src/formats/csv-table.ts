import { CsvError, parse } from 'csv-parse/sync'
import { InputError } from './errors'
import { matchKey } from './keys'
import { parseTextFile } from './text'

export interface TableRow<Column extends string> {
  /** In the file, counted from 1. */
  readonly line: number
  /** Trimmed. An empty cell is absent. */
  readonly cells: Partial<Record<Column, string>>
}

/** Spreadsheets use a semicolon where the comma is the decimal sign, and a tab for "Unicode text". */
function delimiterOf(text: string): string {
  const header = /^.*[^\s,;].*$/m.exec(text.slice(0, 10_000))?.[0] ?? ''
  return [',', ';', '\t', '|'].find((delimiter) => header.includes(delimiter)) ?? ','
}

function parseRecords(text: string): { line: number; cells: string[] }[] {
  const records: { line: number; cells: string[] }[] = []
  const declared = /^sep=(.)\n/i.exec(text)
  try {
    parse(declared ? text.slice(declared[0].length - 1) : text, {
      delimiter: declared?.[1] ?? delimiterOf(text),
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

/** The first row names the columns, in any order and letter case. */
export function parseCsvTable<Column extends string>(text: string, columns: readonly Column[]): TableRow<Column>[] {
  const [header, ...rows] = parseRecords(text)
  if (!header) throw new InputError(`the table is empty; its first row must name columns from: ${columns.join(', ')}`)
  const names = header.cells.map((name) => (name ? matchKey(name, columns) : undefined))
  const twice = names.find((name, i) => name && names.indexOf(name) < i)
  if (twice) throw new InputError(`the column "${twice}" is there twice`)
  return rows.map(({ line, cells }) => {
    const stray = cells.findIndex((cell, i) => cell && !names[i])
    if (stray >= 0)
      throw new InputError(`line ${line} has a value in column ${stray + 1}, which the header does not name`)
    const filled = cells.flatMap((cell, i) => (cell ? [[names[i], cell]] : []))
    return { line, cells: Object.fromEntries(filled) as TableRow<Column>['cells'] }
  })
}

export function readCsvTable<Column extends string>(
  path: string,
  columns: readonly Column[],
): Promise<TableRow<Column>[]> {
  return parseTextFile(path, (text) => parseCsvTable(text, columns))
}
