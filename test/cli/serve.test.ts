import { expect, test, vi } from 'vitest'
import { launchInTerminal, refusal, scratchFolder } from '../support/cli'

test('serve prints its address, keeps its port to itself, and ends on Ctrl-C', async () => {
  const { pressCtrlC, output, ended } = launchInTerminal('serve', '--projects', scratchFolder())
  await vi.waitUntil(() => output.stdout.endsWith('\n'), { timeout: 60_000 })
  const url = new URL(output.stdout)
  expect(url.hostname).toBe('127.0.0.1')
  expect(await (await fetch(url)).text()).toContain('<script')
  expect(await refusal('serve', '--projects', scratchFolder(), '--port', url.port)).toContain('is in use')
  pressCtrlC()
  expect((await ended).status).toBe(130)
})
