// What the cells of a table's header mean: a known column, a misspelt one, or one that is none of our business.
import { InputError, quote } from '../errors'
import { foldKey, misspeltKey } from './keys'

/** Words that head remarks and facts about a picture, though some are one letter from a setting. */
const REMARK = /^(notes?|comments?|remarks?|descriptions?|id|height|size|light|night|speed|owner)$/
/** What pandas and R call a column of row numbers. */
const INDEX = /^(|unnamed:\d+(\.\d+)?|index|level0|x(\.\d+)?|\.\.\.\d+)$/
/** Known columns that many others have in their names, such as "camera name" and "baseline m". */
const COMMON_WORD = /^(name|m)$/

/** NumPy writes a header as a comment. */
export function knownColumn<Column extends string>(cell: string, columns: readonly Column[]): Column | undefined {
  const key = foldKey(cell.replace(/^#/, ''))
  return columns.find((column) => foldKey(column) === key)
}

export function isIndexColumn(cell: string): boolean {
  return INDEX.test(foldKey(cell))
}

/** To pass over a column that was meant as a known one would give another result than was asked for. */
function refuseIfMeant(cell: string, columns: readonly string[]): void {
  const words = cell
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}]+/u)
  if (words.some((word) => REMARK.test(word))) return
  const telling = words.filter((word) => word && !COMMON_WORD.test(word))
  const meant = [cell, ...telling].map((part) => misspeltKey(part, columns)).find(Boolean)
  if (meant)
    throw new InputError(
      `unknown column ${quote(cell)}; the nearest is "${meant}". To have it passed over, put "note" in its name`,
    )
}

/** For each cell its known column, or undefined if it is to be passed over. */
export function matchColumns<Column extends string>(
  header: readonly string[],
  columns: readonly Column[],
): (Column | undefined)[] {
  const names = header.map((cell) => knownColumn(cell, columns))
  header.forEach((cell, i) => names[i] ?? refuseIfMeant(cell, columns))
  const twice = names.find((name, i) => name && names.indexOf(name) < i)
  if (twice) throw new InputError(`the column "${twice}" is there twice`)
  return names
}
