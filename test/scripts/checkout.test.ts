import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/cli'
import { root } from '../support/paths'
import { contentsOf } from '../support/workbench'

function checkOut(autocrlf: boolean) {
  const folder = scratchFolder()
  execFileSync('git', ['-c', `core.autocrlf=${autocrlf}`, 'checkout-index', '--all', `--prefix=${folder}/`], {
    cwd: root,
  })
  return contentsOf(folder)
}

test.runIf(existsSync(join(root, '.git')))("git's default on Windows changes no byte of a checkout", () => {
  const [windows, linux] = [checkOut(true), checkOut(false)]
  expect(linux['package.json']).toContain('\n')
  expect(Object.keys(linux).filter((path) => windows[path] !== linux[path])).toEqual([])
})
