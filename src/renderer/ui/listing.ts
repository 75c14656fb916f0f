import { NONE } from '../text/numbers'

export interface Column<Row> {
  readonly key: string
  readonly label: string
  readonly help?: string
  readonly numeric?: boolean
  readonly text: (row: Row) => string
  /** What is sorted by. Rows with none go last. */
  readonly rank: (row: Row) => number | string | undefined
}

export interface Order {
  readonly key: string
  readonly descending: boolean
}

export function textColumn<Row>(key: string, label: string, text: (row: Row) => string): Column<Row> {
  return { key, label, text, rank: text }
}

export function numberColumn<Row>(
  key: string,
  label: string,
  rank: (row: Row) => number | undefined,
  format: (value: number) => string,
): Column<Row> {
  const text = (row: Row): string => {
    const value = rank(row)
    return value === undefined ? NONE : format(value)
  }
  return { key, label, numeric: true, rank, text }
}

export function sortRows<Row>(rows: readonly Row[], columns: readonly Column<Row>[], order: Order): Row[] {
  const { rank } = columns.find((column) => column.key === order.key) ?? columns[0]
  const ranked = rows.map((row) => ({ row, rank: rank(row) }))
  ranked.sort(({ rank: a }, { rank: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    const sign = typeof a === 'string' ? a.localeCompare(String(b), 'en', { numeric: true }) : a - Number(b)
    return order.descending ? -sign : sign
  })
  return ranked.map(({ row }) => row)
}
