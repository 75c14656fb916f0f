import { InputError } from '../errors'
import { isRecord, parseJson } from './json'
import { LIMITS } from '../limits'
import { parseTextFile } from './text'

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/.source
const COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]*?(?:\\*/|$)`, 'g')
const LAST_COMMA = new RegExp(`(${STRING})|,(?=\\s*[}\\]])`, 'g')

/** Settings are typed by hand, so they may have comments and a comma after the last. Lines keep their numbers. */
function toStrictJson(text: string): string {
  const keepStrings = (found: string, string?: string): string => string ?? found.replace(/[^\n]/g, ' ')
  return text.replace(COMMENT, keepStrings).replace(LAST_COMMA, keepStrings)
}

export function parseSettingsText(text: string): Record<string, unknown> {
  const json = parseJson(toStrictJson(text))
  if (!isRecord(json)) throw new InputError('settings must be one JSON object, such as { "preset": "fast" }')
  return 'formatVersion' in json && isRecord(json.settings) ? json.settings : json
}

/** A JSON object of settings, or the `run.json` that holds one. The caller checks the keys and the values. */
export function readSettings(path: string): Promise<Record<string, unknown>> {
  return parseTextFile(path, parseSettingsText, LIMITS.smallTextBytes)
}
