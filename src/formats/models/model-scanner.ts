import { InputError, quote } from '../errors'
import { parseNumber } from '../text/text'

const [SPACE, HASH, POINT, ZERO] = [...' #.0'].map((character) => character.charCodeAt(0))
const NO_BREAK_SPACE = 0xa0
/** Up to this many digits, and their power of ten, are exact in a double, so one division rounds correctly. */
const EXACT_DIGITS = 15
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`))

/** Reads numbers between white space and `#` comments, without making a string of each. Refusals give the line. */
export class NumberScanner {
  private start = 0
  private end = 0

  constructor(private readonly text: string) {}

  /** An upper bound on the numbers still to come. */
  get mostLeft(): number {
    return Math.ceil((this.text.length - this.end) / 2)
  }

  /** Refuses, before anything is allocated, a count that the rest of the text is too short for. */
  expect(numbers: number, what: string): void {
    if (numbers > this.mostLeft) this.refuse(`the file is truncated: it is too short for ${what}`)
  }

  number(what: string, mayBeInfinite = false): number {
    if (!this.advance()) throw new InputError(`the file is truncated: it ends where ${what} should be`)
    const { text, start, end } = this
    let value = 0
    let point = -1
    let i = start
    for (; i < end; i++) {
      const code = text.charCodeAt(i)
      if (code >= ZERO && code <= ZERO + 9) value = 10 * value + code - ZERO
      else if (code === POINT && point < 0 && i > start) point = i
      else break
    }
    if (i === end && end - start <= EXACT_DIGITS) return point < 0 ? value : value / POWERS_OF_TEN[end - point - 1]
    const word = text.slice(start, end)
    if (mayBeInfinite && /^\+?inf(inity)?$/i.test(word)) return Infinity
    try {
      return parseNumber(word, what)
    } catch (error) {
      const advice = word.includes(',') ? '; write decimals with a point, and separate numbers by spaces' : ''
      this.refuse((error as Error).message + advice)
    }
  }

  whole(what: string, least: number, most: number): number {
    const value = this.number(what)
    if (!Number.isInteger(value) || value < least || value > most)
      this.refuse(`${what} is ${value}, but must be a whole number from ${least} to ${most}`)
    return value
  }

  finish(last: string): void {
    if (this.advance()) this.refuse(`${quote(this.text.slice(this.start, this.end))} follows ${last}`)
  }

  /** Moves to the next word, if there is one. */
  private advance(): boolean {
    const { text } = this
    let i = this.end
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i)
      if (code === HASH) while (i < text.length && text[i] !== '\n') i++
      else if (code > SPACE && code !== NO_BREAK_SPACE) break
    }
    if (i >= text.length) return false
    for (this.start = i; i < text.length; i++) {
      const code = text.charCodeAt(i)
      if (code <= SPACE || code === HASH || code === NO_BREAK_SPACE) break
    }
    this.end = i
    return true
  }

  private refuse(cause: string): never {
    let line = 1
    for (let i = 0; i < this.start; i++) if (this.text[i] === '\n') line++
    throw new InputError(`line ${line}: ${cause}`)
  }
}
