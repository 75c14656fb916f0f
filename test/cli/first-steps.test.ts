import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cli, launch, scratchFolder } from '../support/cli'
import { root } from '../support/paths'

test("the commands of the manual's first steps work as written", async () => {
  const page = readFileSync(join(root, 'docs/first-steps.md'), 'utf8')
  const lines = [...page.matchAll(/^tmcm (.*?)\r?$/gm)].map(([, line]) => line)
  const folder = scratchFolder()
  cpSync(join(root, 'resources/samples'), folder, { recursive: true })
  let printed = ''
  for (const line of lines) {
    const { status, stdout, stderr } = await launch(process.execPath, [cli, ...line.split(' ')], { cwd: folder }).ended
    expect(status, `${line}: ${stderr}`).toBe(0)
    expect(stderr).not.toContain('warning')
    printed += stdout
  }
  expect(printed).toMatch(/above the optimum[^]*bad-1[^]*PSNR/)
  expect(readFileSync(join(folder, 'runs/cloud.ply'), 'latin1')).toContain('unit: millimetres')
}, 300_000)
