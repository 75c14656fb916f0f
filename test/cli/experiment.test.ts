import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { cli, launch, refusal, scratchFolder, succeed } from '../support/cli'

const SMALL = 'experiment synthetic --size 12 --window 3 --labels 6 --distance linear --weight 5 --m 1'.split(' ')

test('runs the chosen settings and prints the overview', async () => {
  const out = scratchFolder()
  const flags = '--truncation 2,4 --instances 2 --solver auto,range-expansion --interval 3,1 --time-limit none'.split(
    ' ',
  )
  const { stdout } = await succeed(...SMALL, ...flags, '--out', out)
  expect(stdout).toMatch(/^Method .*\nauto .* of 2 .*\nrange-expansion, k = 1 .*\nrange-expansion, k = 3 .*0 of 4\n/)
  const again = JSON.parse((await succeed(...SMALL, ...flags, '--out', out, '--json')).stdout)
  expect(again).toMatchObject({ planned: 12, finished: 12, refusals: [], report: join(out, 'report.html') })
})

test.skipIf(process.platform === 'win32')('writes a report on what is finished when it is interrupted', async () => {
  const out = scratchFolder()
  const { child, ended } = launch(process.execPath, [cli, ...SMALL, '--instances', '1000', '--out', out])
  const started = () =>
    readdirSync(join(out, 'runs'), { recursive: true }).some((name) => /trial\.json$/.test(`${name}`))
  await vi.waitUntil(() => existsSync(join(out, 'runs')) && started(), { timeout: 20_000 })
  child.kill('SIGINT')
  expect(await ended).toMatchObject({
    status: 130,
    stderr: expect.stringMatching(/runs are left; give the same command/),
  })
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(/\d+ of \d+ runs are finished/)
})

test.each([
  ['experiment', /name the experiment/],
  ['experiment synthetic --m 1,x', /m is "x", but must be a whole number/],
  ['experiment synthetic --solver best', /solver is "best"/],
  ['experiment synthetic --size 5', /window is 10/],
  ['experiment images nowhere', /cannot read nowhere/],
])('refuses %s', async (line, message) => {
  const out = line === 'experiment' ? [] : ['--out', scratchFolder()]
  expect(await refusal(...line.split(' '), ...out)).toMatch(message)
})
