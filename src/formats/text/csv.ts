import { stringify } from 'csv-stringify/sync'

export type Cell = string | number | boolean | null | undefined

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
function keepAsText(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text
}

/** Pass numbers as numbers: a string that starts with a minus sign is marked as text. Non-finite ones are left blank. */
export function encodeCsv(rows: readonly (readonly Cell[])[]): string {
  return stringify(rows as Cell[][], {
    quoted_match: /[\r;\t]/,
    cast: { string: keepAsText, boolean: String, number: (value) => (Number.isFinite(value) ? String(value) : '') },
  })
}
