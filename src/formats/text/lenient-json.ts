// The one dialect of the JSON that people write: settings, models and corrections. It is turned into strict JSON for
// the built-in parser, since a model may have hundreds of megabytes, which a parser in JavaScript takes minutes over.
import { InputError, quote } from '../errors'
import { parseJson } from './json'

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/.source
/** Also Markdown's fence, which is pasted along. Not a spreadsheet's error, such as #REF!, which stands for a value. */
const COMMENT = /\/\/.*|```\w*|#(?![A-Z/0]+[!?]|N\/A).*|\/\*[^]*?(?:\*\/|$)/.source
const WORD = /(?<![\d.])[\p{L}_#][\p{L}\d_]*/u.source
const TOKEN = new RegExp(`(${STRING})|(${COMMENT}|[\u00a0\ufeff])|(${WORD})|['‘’“”„]`, 'gu')
const LAST_COMMA = new RegExp(`(${STRING})|,(?=\\s*[}\\]])`, 'g')

/** Python's words, and C's and R's for infinity. JSON has no NaN: as text, it is refused under its key's name. */
const WORDS = new Map([
  ...['true', 'false', 'null'].map((word) => [word, word] as const),
  ['infinity', '1e999'],
  ['inf', '1e999'],
  ['nan', '"NaN"'],
])

/** Lines keep their numbers. */
function toStrictJson(text: string): string {
  const refuse = (at: number, cause: string): never => {
    throw new InputError(`line ${text.slice(0, at).split('\n').length} is not valid JSON: ${cause}`)
  }
  type Group = string | undefined
  const strict = (found: string, string: Group, blank: Group, word: Group, at: number): string => {
    if (blank) return blank.replace(/[^\n]/g, ' ')
    if (word)
      return WORDS.get(word.toLowerCase()) ?? refuse(at, `${quote(word)} is no number, and text needs double quotes`)
    if (!string) refuse(at, `text needs straight double quotes ("), not ${found}`)
    return found
  }
  return text.replace(TOKEN, strict).replace(LAST_COMMA, (_, string?: string) => string ?? ' ')
}

/** JSON that may have comments, a comma after the last entry, and Infinity. Of two equal keys, the last counts. */
export function parseLenientJson(text: string): unknown {
  return parseJson(toStrictJson(text))
}
