import { InputError } from '../errors'
import { isRecord } from './json'
import { parseLenientJson } from './lenient-json'
import { LIMITS } from '../limits'
import { parseTextFile } from './text'

export function parseSettingsText(text: string): Record<string, unknown> {
  const json = parseLenientJson(text)
  if (!isRecord(json)) throw new InputError('settings must be one JSON object, such as { "preset": "fast" }')
  return 'formatVersion' in json && isRecord(json.settings) ? json.settings : json
}

/** A JSON object of settings, or the `run.json` that holds one. The caller checks the keys and the values. */
export function readSettings(path: string): Promise<Record<string, unknown>> {
  return parseTextFile(path, parseSettingsText, LIMITS.smallTextBytes)
}
