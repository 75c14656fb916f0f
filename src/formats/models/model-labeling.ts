import type { Labeling } from '../../solver/model'
import { rasterFormat } from '../codecs/decode-raster'
import { decodeNpy, isNpy } from '../codecs/npy'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { readLabels } from '../images/index-image'
import { LIMITS } from '../limits'
import { decodeText, parseNumber } from '../text/text'
import { checkNpyHeader, checkVariableCount } from './array-limits'

/** Not a spreadsheet's error, such as #DIV/0! or #N/A, which stands where a label should. */
const COMMENT = /#(?![A-Z/0]+[!?]|N\/A).*/

/** A number as a spreadsheet shows it, which would be read as two. */
const GROUPED = /"[1-9]\d?,\d{3}"|\b[1-9]\d?[\u00a0\u202f]\d{3}\b/

/** A label for each variable, counted from 0 and row by row, from text, CSV, NPY or a grey image. */
export async function readLabeling(path: string): Promise<Labeling> {
  if (path) await checkNpyHeader(path, checkVariableCount)
  const unlessImage = (bytes: Buffer): Labeling | undefined => {
    if (isNpy(bytes)) return toLabeling(decodeNpy(bytes).data)
    return rasterFormat(bytes) ? undefined : parseLabeling(decodeText(bytes))
  }
  return (await parseFile(path, unlessImage, LIMITS.textBytes)) ?? (await readLabels(path)).data
}

/** A line that starts with a word, unless it is a row of numbers whose first is missing or mistyped. */
function isTitle(line: string): boolean {
  if (!/^[^\p{L}\p{N}]*\p{L}/u.test(line) || /^\W*(nan|inf|n\/?a|null|none)\b|^#/i.test(line)) return false
  return !/^[^,;\t]*([,;\t] *\d+)+\s*$/.test(line)
}

/** Numbers between white space, commas or semicolons, after any titles. The brackets of a printed list are skipped. */
export function parseLabeling(text: string): Labeling {
  const labels: number[] = []
  text.split('\n').forEach((line, index) => {
    const grouped = GROUPED.exec(line.replace(COMMENT, ''))
    if (grouped)
      throw new InputError(`line ${index + 1}: write the label ${grouped[0]} without a mark for its thousands`)
    const cells = line.replace(COMMENT, '').replace(/["[\]]/g, '')
    // Where semicolons or tabs separate the cells, a comma is a decimal mark.
    const words = cells.split(/[;\t]/.test(cells) ? /[\s;]+/ : /[\s,]+/).filter(Boolean)
    if (labels.length === 0 && isTitle(cells)) return
    for (const word of words)
      labels.push(/^\d+$/.test(word) ? Number(word) : parseNumber(word, `line ${index + 1}: a label`))
  })
  return toLabeling(labels)
}

export function encodeLabelingText(labeling: Labeling): string {
  return `${labeling.join('\n')}\n`
}

function toLabeling(values: ArrayLike<number>): Labeling {
  if (values.length === 0) throw new InputError('there are no labels in it')
  const labeling = new Uint16Array(values)
  const wrong = labeling.findIndex((label, v) => label !== values[v])
  if (wrong < 0) return labeling
  throw new InputError(
    `variable ${wrong} has the label ${values[wrong]}, but labels are whole numbers from 0 to ${LIMITS.largestLabel}`,
  )
}
