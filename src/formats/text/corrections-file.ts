import { InputError } from '../errors'
import { LIMITS } from '../limits'
import { isRecord } from './json'
import { matchKeys } from './keys'
import { parseLenientJson } from './lenient-json'
import { parseTextFile } from './text'

const FORMAT_VERSION = 1
const KEYS = ['kind', 'strokes', 'from', 'at', 'match', 'hidden']
const MOST_BYTES = 20 * LIMITS.smallTextBytes

/** Anything but a list of objects is left for the caller to refuse. */
function eachRecord(list: unknown, change: (record: Record<string, unknown>) => unknown): unknown {
  return Array.isArray(list) ? list.map((one) => (isRecord(one) ? change(one) : one)) : list
}

function spelledAsKnown(given: Record<string, unknown>): unknown {
  const correction = matchKeys(given, KEYS)
  if (typeof correction.kind === 'string') correction.kind = correction.kind.trim().toLowerCase()
  correction.strokes &&= eachRecord(correction.strokes, (stroke) => matchKeys(stroke, ['path', 'radius']))
  return correction
}

/** A list, or an object that holds one. The caller checks each correction. */
export function parseCorrectionsText(text: string): unknown {
  const json = parseLenientJson(text)
  const { formatVersion, corrections } = isRecord(json)
    ? matchKeys(json, ['formatVersion', 'corrections'])
    : { formatVersion: FORMAT_VERSION, corrections: json }
  if (Number(formatVersion) > FORMAT_VERSION)
    throw new InputError(`these corrections are from a newer version of TMCM Workbench (format ${formatVersion})`)
  return eachRecord(corrections, spelledAsKnown)
}

export function readCorrectionsFile<T>(path: string, check: (given: unknown) => T): Promise<T> {
  return parseTextFile(path, (text) => check(parseCorrectionsText(text)), MOST_BYTES)
}

/** One line for each correction. */
export function encodeCorrections(corrections: readonly object[]): string {
  const lines = corrections.map((one) => `    ${JSON.stringify(one)}`).join(',\n')
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "corrections": [\n${lines}\n  ]\n}\n`
}
