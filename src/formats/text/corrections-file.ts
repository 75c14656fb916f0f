import { InputError } from '../errors'
import { LIMITS } from '../limits'
import { isRecord, parseJson } from './json'
import { matchKeys } from './keys'
import { parseTextFile } from './text'

const FORMAT_VERSION = 1
const KEYS = ['kind', 'strokes', 'from', 'at', 'match', 'hidden']
const MOST_BYTES = 20 * LIMITS.smallTextBytes

/** A list, or an object that holds one. The caller checks each correction. */
export function parseCorrectionsText(text: string): unknown {
  const json = parseJson(text)
  const { formatVersion, corrections } = isRecord(json)
    ? matchKeys(json, ['formatVersion', 'corrections'])
    : { formatVersion: FORMAT_VERSION, corrections: json }
  if (Number(formatVersion) > FORMAT_VERSION)
    throw new InputError(`these corrections are from a newer version of TMCM Workbench (format ${formatVersion})`)
  return Array.isArray(corrections)
    ? corrections.map((one) => (isRecord(one) ? matchKeys(one, KEYS) : one))
    : corrections
}

export function readCorrectionsFile<T>(path: string, check: (given: unknown) => T): Promise<T> {
  return parseTextFile(path, (text) => check(parseCorrectionsText(text)), MOST_BYTES)
}

/** One line for each correction. */
export function encodeCorrections(corrections: readonly object[]): string {
  const lines = corrections.map((one) => `    ${JSON.stringify(one)}`).join(',\n')
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "corrections": [\n${lines}\n  ]\n}\n`
}
