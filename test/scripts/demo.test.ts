import { join } from 'node:path'
import { expect, test } from 'vitest'
import { launch, recordIn, scratchFolder } from '../support/cli'
import { root } from '../support/paths'

test('the demo solves the samples', async () => {
  const folder = scratchFolder()
  const { status, stderr } = await launch(process.execPath, ['--import', 'tsx', 'scripts/demo.ts', folder], {
    cwd: root,
  }).ended
  expect(status, stderr).toBe(0)
  expect(recordIn(join(folder, 'stereo')).scores.nonOccluded.bad2).toBeLessThan(10)
  for (const run of ['denoise', 'inpaint']) expect(recordIn(join(folder, run)).scores.all.psnr).toBeGreaterThan(26)
})
