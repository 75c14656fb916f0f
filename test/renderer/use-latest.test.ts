import { expect, test, vi } from 'vitest'
import { nextTick, reactive } from 'vue'
import { PromiseCache } from '../../src/renderer/state/promise-cache'
import { useLatest } from '../../src/renderer/state/use-latest'

const settle = () => new Promise(setImmediate)

function follow(options?) {
  const wanted = reactive({ subject: 'a', version: 0 })
  const calls = []
  const latest = useLatest(() => {
    const name = wanted.subject + wanted.version
    return { ...wanted, load: () => new Promise((resolve, reject) => calls.push({ name, resolve, reject })) }
  }, options)
  async function want(change) {
    Object.assign(wanted, change)
    await nextTick()
  }
  return { want, calls, ...latest }
}

test('a slow answer to an earlier subject neither holds up nor replaces the present one', async () => {
  const { want, calls, value } = follow()
  await want({ subject: 'b' })
  calls[1].resolve('for b')
  await settle()
  calls[0].resolve('for a')
  await settle()
  expect(value.value).toBe('for b')
})

test('versions never pile up: the one under way is shown, and then only the newest is loaded', async () => {
  const { want, calls, value } = follow()
  for (const version of [1, 2, 3]) await want({ version })
  calls[0].resolve('first picture')
  await settle()
  expect(value.value).toBe('first picture')
  expect(calls.map(({ name }) => name)).toEqual(['a0', 'a3'])
})

test('a kept answer stays until the next, and a refusal replaces it', async () => {
  const { want, calls, value, error, loading } = follow({ keep: true })
  calls[0].resolve('for a')
  await settle()
  await want({ subject: 'b' })
  expect([value.value, loading.value]).toEqual(['for a', true])
  calls[1].reject(new Error('gone'))
  await settle()
  expect([value.value, error.value, loading.value]).toEqual([undefined, 'gone', false])
})

test('the cache forgets the least recently used, and asks again after a refusal', async () => {
  const cache = new PromiseCache<number>(10, (size) => size)
  const loaded = []
  for (const key of 'abacab') await cache.get(key, async () => (loaded.push(key), 4))
  expect(loaded.join('')).toBe('abcb')
  const load = vi.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValue(1)
  await expect(cache.get('d', load)).rejects.toThrow('busy')
  expect(await cache.get('d', load)).toBe(1)
})
