import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { launch, scratchFolder } from '../support/cli'
import { buildDir, root } from '../support/paths'
import { write } from '../support/scene-files'

const page = ['README.md', 'docs/library.md'].map((path) => readFileSync(join(root, path), 'utf8')).join('')
const examples = [...page.matchAll(/```js\r?\n([^]*?)```/g)].map(([, code]) => code)

async function run(code) {
  const library = JSON.stringify(pathToFileURL(join(buildDir, 'library/index.js')))
  const path = write(join(scratchFolder(), 'example.mjs'), code.replaceAll("'tmcm'", library))
  const { status, stdout, stderr } = await launch(process.execPath, [path]).ended
  expect(status, stderr).toBe(0)
  return stdout.trim().split('\n')
}

test.each(examples)('example %# of the manual prints what it says', async (code) => {
  expect(await run(code)).toEqual([...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, printed]) => printed))
})

test('the built library has just these exports, and loads no package', async () => {
  const [names, packages] = await run(`
    import { createRequire } from 'node:module'
    import * as library from 'tmcm'
    await library.denoise({ width: 2, height: 1, data: [1, 2] })
    console.log(Object.keys(library).join(' '))
    console.log(Object.keys(createRequire(import.meta.url).cache).length)`)
  expect(names).toBe(
    'InputError createModel denoise describeNoise energy inpaint pnPotts robustPn solve stereo truncatedConvex',
  )
  expect(packages).toBe('0')
})
