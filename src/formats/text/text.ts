import { isUtf8 } from 'node:buffer'
import { InputError, quote } from '../errors'
import { parseFile } from '../files'
import { LIMITS } from '../limits'

/** UTF-16 without a byte-order mark shows itself by the zero byte of its first character, which is ASCII. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

/** What Windows-1252 has for the bytes from 0x80, where Latin-1 has control codes. Some versions of Node give those. */
const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Text however it was saved, without byte-order marks, and with `\n` ending its lines. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes)
  let text = new TextDecoder(encoding).decode(bytes)
  if (encoding === 'windows-1252')
    text = text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_SIGNS[code.charCodeAt(0) - 0x80])
  if (text.includes('\0')) throw new InputError('this is not text in UTF-8 or UTF-16')
  const END_OF_FILE = '\x1a'
  return (text.endsWith(END_OF_FILE) ? text.slice(0, -1) : text).replace(/^\ufeff+/, '').replace(/\r+\n?/g, '\n')
}

/** Reads a text file and parses it. Every refusal names the file. */
export function parseTextFile<T>(
  path: string,
  parse: (text: string) => T | Promise<T>,
  limit: number = LIMITS.textBytes,
): Promise<T> {
  return parseFile(path, (bytes) => parse(decodeText(bytes)), limit)
}

/** A finite decimal number. `what` names its place in the file. */
export function parseNumber(word: string, what: string): number {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word.trim()) ? Number(word) : NaN
  if (!Number.isFinite(value)) throw new InputError(`${what} must be a number, not ${quote(word.trim())}`)
  return value
}
