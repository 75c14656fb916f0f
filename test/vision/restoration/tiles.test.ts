import { mkdtempSync, rmSync, statSync, truncateSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { Engine } from '../../../src/engine/engine'
import { Checkpoints } from '../../../src/jobs/run-folder/checkpoint'
import { RUN_FILES } from '../../../src/jobs/run-folder/files'
import { runRestoration } from '../../../src/vision/restoration/run-restoration'
import { Session } from '../../../src/vision/session'
import { farthest, maskOf, painted, scene } from './pictures'

it('goes on from a torn checkpoint with the tiles that it holds whole, to the same result', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tmcm-tiles-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const clean = scene({ width: 1200, height: 300, channels: 3 })
  const mask = maskOf(clean, (x, y) => x % 400 > 200 && x % 400 < 204 && y < 40)
  const inputs = { image: painted(clean, mask, 0), mask }
  const run = async (key: string) => {
    const [parts, stages] = [new Checkpoints(folder, key.repeat(64), 0), new Set<string>()]
    await parts.load()
    const control = { parts, onProgress: ({ stage }) => stages.add(stage) }
    const result = await runRestoration(new Session(new Engine()), 'inpaint', inputs, { preset: 'fast' }, control)
    return { ...result, tiles: [...stages].filter((stage) => stage.startsWith('tile')) }
  }
  const first = await run('a')
  const path = join(folder, RUN_FILES.checkpoint)
  truncateSync(path, statSync(path).size - 5)
  const second = await run('a')
  expect([first.tiles.length, second.tiles]).toEqual([3, ['tile 3 of 3']])
  expect(farthest(second.restored.data, first.restored.data) + farthest(second.labels.data, first.labels.data)).toBe(0)
  expect([second.energy, second.lowerBound]).toEqual([first.energy, first.lowerBound])
  expect([(await run('a')).tiles.length, (await run('b')).tiles.length]).toEqual([0, 3])
})
