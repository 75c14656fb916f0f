import { serialize } from 'node:v8'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { messageReader } from '../../src/server/child'

it("a child's messages arrive whole and in order, however its pipe cuts them", () => {
  const message = fc.record({ text: fc.string(), picture: fc.float32Array({ noNaN: true }) })
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 200 }), (messages, chunkBytes) => {
    const stream = Buffer.concat(
      messages
        .map((one) => serialize(one))
        .flatMap((body) => [new Uint8Array(Uint32Array.of(body.length).buffer), body]),
    )
    const received = []
    const read = messageReader((one) => received.push(one))
    for (let at = 0; at < stream.length; at += chunkBytes) read(stream.subarray(at, at + chunkBytes))
    expect(received).toEqual(messages)
  })
  fc.assert(property, { seed: 1 })
})
