import { closest, distance } from 'fastest-levenshtein'
import { InputError, quote } from '../errors'

/** What is left of a key without its letter case, spaces, hyphens and underscores. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '')
}

/** The known key that `key` spells. An unknown one is refused, with the nearest known one. */
export function matchKey<Key extends string>(key: string, known: readonly Key[]): Key {
  const folded = known.map(foldKey)
  const match = known.find((name) => name === key) ?? known[folded.indexOf(foldKey(key))]
  if (match !== undefined) return match
  const nearest = known[folded.indexOf(closest(foldKey(key), folded))]
  throw new InputError(`unknown key ${quote(key)}; the nearest is "${nearest}"`)
}

/** The same values under the known spelling of their keys. */
export function matchKeys<Key extends string>(
  record: Readonly<Record<string, unknown>>,
  known: readonly Key[],
): Partial<Record<Key, unknown>> {
  const matched: Partial<Record<Key, unknown>> = {}
  for (const [key, value] of Object.entries(record)) {
    const name = matchKey(key, known)
    if (Object.hasOwn(matched, name)) throw new InputError(`the key "${name}" is given twice, once as ${quote(key)}`)
    matched[name] = value
  }
  return matched
}

/** Long enough a start to be an abbreviation, such as "calib", or the same word with another ending. */
const TELLING_START = 5

/** The known key that `key` is within a slip of the hand of, or that it starts like. */
export function misspeltKey<Key extends string>(key: string, known: readonly Key[]): Key | undefined {
  const given = foldKey(key)
  const letters = (word: string): string => [...word].sort().join('')
  const isNear = (name: string): boolean => {
    const slips = letters(name) === letters(given) ? distance(name, given) / 2 : distance(name, given)
    return (
      slips <= Math.min(2, name.length >> 2) ||
      (given.length >= TELLING_START && name.startsWith(given.slice(0, TELLING_START)))
    )
  }
  const near = known.filter((name) => isNear(foldKey(name)))
  return near.sort((a, b) => distance(foldKey(a), given) - distance(foldKey(b), given))[0]
}
