import { expect, test } from 'vitest'
import { Engine } from '../../src/engine/engine'
import { PackedModel } from '../../src/solver/packed-model'
import { syntheticModel } from '../../src/solver/synthetic'

test('freed memory is used again, and zeros are zeros', () => {
  const arena = new Engine().arena()
  const first = arena.empty(Int32Array, 1000).fill(7)
  arena.free(first)
  const second = arena.zeros(Int32Array, 1000)
  expect(second.byteOffset).toBe(first.byteOffset)
  expect(second.every((value) => value === 0)).toBe(true)
})

test('arrays stay valid and shared when memory grows', () => {
  const arena = new Engine().arena()
  const early = arena.copy(Float64Array, [1, 2, 3])
  arena.empty(Uint8Array, 2 ** 29)
  expect([...early]).toEqual([1, 2, 3])
  expect(arena.share(early)).toBe(early)
  expect(() => arena.empty(Uint8Array, 2 ** 32)).toThrow(/needs at least 4.5 GB/)
})

test('kernels reach memory past 2 GB', () => {
  const engine = new Engine()
  const model = syntheticModel({ size: 12, window: 3 })
  const low = new PackedModel(engine, engine.arena(), model)
  engine.arena().empty(Uint8Array, 2 ** 31)
  expect(new PackedModel(engine, engine.arena(), model).energy(low.cheapest)).toEqual(low.energy(low.cheapest))
})

test('the work is done when no thread ever starts', () => {
  const model = syntheticModel({ size: 200, window: 2 })
  const [alone, deserted] = [new Engine(), new Engine(4, () => ({ post() {}, stop() {} }))]
  expect(new PackedModel(deserted, deserted.arena(), model).floor).toBe(
    new PackedModel(alone, alone.arena(), model).floor,
  )
})
