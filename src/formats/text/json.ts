import { InputError } from '../errors'

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** `JSON.parse`, refusing in one line that gives the place. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, ' ')
    const place = / (?:in JSON )?at position (\d+).*/.exec(message)
    if (!place) throw new InputError(`this is not valid JSON: ${message.replace(/ is not valid JSON$/, '')}`)
    const line = text.slice(0, Number(place[1])).split('\n').length
    throw new InputError(`line ${line} is not valid JSON: ${message.slice(0, place.index)}`)
  }
}
