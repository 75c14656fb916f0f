import fc from 'fast-check'
import { expect, it } from 'vitest'
import { decode, encode } from '../../src/workspace/client/codec'

const leaf = fc.oneof(
  fc.double().filter((value) => !Object.is(value, -0)),
  fc.constantFrom(undefined, null, true, 'list', 'array'),
  fc.string({ unit: 'binary' }),
  fc.uint8Array(),
  fc.uint16Array(),
  fc.int32Array(),
  fc.float32Array(),
  fc.float64Array(),
)
const { message } = fc.letrec((tie) => ({
  message: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('message')),
    fc.dictionary(fc.string(), tie('message'), { noNullPrototype: true }),
  ),
}))

it('carries typed arrays, infinities and undefined unchanged', () => {
  fc.assert(
    fc.property(message, (value) => void expect(decode(encode(value))).toStrictEqual(value)),
    { seed: 1, numRuns: 300 },
  )
})

it('sends only the part of a buffer that a view covers, as bytes', () => {
  const view = new Float32Array(10_000).fill(0.1).subarray(3, 1003)
  expect(encode(view).length).toBeLessThan(4100)
  expect(decode(encode(view))).toEqual(view)
})

it('refuses a message that was cut short', () => {
  const bytes = encode({ pixels: Uint16Array.of(1, 2, 3) })
  for (let length = 0; length < bytes.length; length++) expect(() => decode(bytes.slice(0, length))).toThrow()
})
