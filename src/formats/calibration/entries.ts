import { closest } from 'fastest-levenshtein'
import { InputError, quote } from '../errors'
import { foldKey, matchKey } from '../text/keys'
import { parseNumber } from '../text/text'

/** The entries of a calibration file, found by key in any letter case. Entries that nobody asks for are not read. */
export class Entries {
  private readonly byKey = new Map<string, { key: string; values: Set<string> }>()

  /** A value is numbers with any spaces, commas, semicolons and brackets between them. */
  constructor(pairs: Iterable<readonly [key: string, value: string]>) {
    for (const [key, value] of pairs) {
      const entry = this.byKey.get(foldKey(key)) ?? { key: key.trim(), values: new Set() }
      entry.values.add(value.replace(/[\s,;[\]]+/g, ' ').trim())
      this.byKey.set(foldKey(key), entry)
    }
  }

  /** The first of several names for one thing that the file has. */
  find(...keys: string[]): string | undefined {
    return keys.find((key) => this.byKey.has(foldKey(key)))
  }

  /** The same among those whose one value is `count` numbers, for a name that files also give to other things. */
  findNumbers(count: number, ...keys: string[]): string | undefined {
    const fits = (value: string): boolean =>
      value.split(' ').length === count && !value.split(' ').some((word) => isNaN(Number(word)))
    return keys.find((key) => this.valuesOf(key).length === 1 && fits(this.valuesOf(key)[0]))
  }

  /** All that the file gives for a key, at any depth. */
  valuesOf(key: string): string[] {
    return [...(this.byKey.get(foldKey(key))?.values ?? [])]
  }

  text(key: string): string {
    const entry = this.byKey.get(foldKey(key))
    if (!entry) throw new InputError(`the calibration has no "${key}"${this.nearest(key)}`)
    if (entry.values.size > 1) throw new InputError(`the calibration gives "${key}" twice, with different values`)
    return [...entry.values][0]
  }

  /** `counts` are the lengths that the entry may have. */
  numbers(key: string, ...counts: number[]): number[] {
    const words = this.text(key).split(' ').filter(Boolean)
    const numbers = words.map((word) => parseNumber(word, words.length > 1 ? `each value of "${key}"` : `"${key}"`))
    if (!counts.includes(numbers.length))
      throw new InputError(`"${key}" has ${numbers.length} numbers, but must have ${counts.join(' or ')}`)
    return numbers
  }

  positive(key: string): number {
    const [value] = this.numbers(key, 1)
    if (!(value > 0)) throw new InputError(`"${key}" is ${value}, but must be above 0`)
    return value
  }

  /** For a format whose keys are fixed, where a misspelt one would otherwise pass for one left out. */
  refuseKeysBut(known: readonly string[]): void {
    for (const { key } of this.byKey.values()) matchKey(key, known)
  }

  private nearest(key: string): string {
    // A short key is as near to its neighbours as to its misspellings, so those that start alike come first.
    const keys = [...this.byKey.keys()]
    const alike = keys.filter((other) => other.startsWith(foldKey(key)))
    const entry = keys.length > 0 && this.byKey.get(closest(foldKey(key), alike.length > 0 ? alike : keys))
    return entry ? `; the nearest key in it is ${quote(entry.key)}` : ''
  }
}

/** Lines of `key=value` or `key: value`. */
export function entriesOfLines(text: string): Entries {
  const lines = text.split('\n').map((line) => /^([^=:]{1,80})[=:](.*)/s.exec(line.split('#')[0].trim()))
  return new Entries(lines.filter((line) => line !== null).map(([, key, value]) => [key, value]))
}
