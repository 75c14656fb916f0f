import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect } from 'vitest'

/** A folder that is removed after the suite. */
export function suiteFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tmcm-formats-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  const path = (...names: string[]) => join(folder, ...names)
  const write = (name: string, content: Uint8Array | string) => {
    writeFileSync(path(name), content)
    return path(name)
  }
  return { folder, path, write }
}

/** Repeatable samples that use every bit. */
export function noiseImage(width: number, height: number, channels: number, bits = 8, seed = 1) {
  let state = seed
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> (32 - bits)
  const length = width * height * channels
  return {
    width,
    height,
    channels,
    data: bits > 8 ? Uint16Array.from({ length }, next) : Uint8Array.from({ length }, next),
  }
}

export function imageOf(width: number, channels: number, samples: number[]) {
  return { width, height: samples.length / width / channels, channels, data: Uint8Array.from(samples) }
}

export function floatMap(width: number, values: number[]) {
  return { width, height: values.length / width, data: Float32Array.from(values) }
}

/** Expects an `InputError` of one line that matches. */
export async function expectRefusal(attempt: () => unknown, message: RegExp | string) {
  const error = await (async () => attempt())().then(
    () => undefined,
    (thrown) => thrown,
  )
  expect(error?.name, error?.stack ?? 'it was accepted').toBe('InputError')
  expect(error.message).toMatch(message)
  expect(error.message).not.toMatch(/\n/)
}

/** The ways in which editors and Windows save the same text. */
export const RESAVED: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 with CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'CR line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'stray spaces and blank lines': (text) => Buffer.from(`\n ${text.replaceAll('\n', ' \t\n\n  ')}\n`),
}
