import { expect, test } from 'vitest'
import { pairSources, sharedBench } from '../support/workbench'

const bench = sharedBench()
const pinAt = (x) => [{ kind: 'pin', at: [x, 10], match: [x - 2, 10] }]

test('each view keeps its own corrections while the views are swapped', async () => {
  const { api } = bench
  const { project, item } = await bench.projectWith(pairSources())
  await api.saveCorrections(project, item, pinAt(20))
  await api.swapViews(project, item)
  expect(await api.getCorrections(project, item)).toEqual([])
  await api.saveCorrections(project, item, pinAt(30))
  await api.swapViews(project, item)
  expect(await api.getCorrections(project, item)).toEqual(pinAt(20))
  expect((await bench.finish(project, item)).files.corrections).toBeDefined()
  await api.saveCorrections(project, item, [])
  await api.swapViews(project, item)
  expect(await api.getCorrections(project, item)).toEqual(pinAt(30))
})
