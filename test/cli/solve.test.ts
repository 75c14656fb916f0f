import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { recordIn, refusal, scratchFolder, succeed } from '../support/cli'
import { root } from '../support/paths'

/** A code block of the manual's page on models. Both show the same model. */
const example = (language: string) =>
  new RegExp(`\`\`\`${language}\\n([^\`]*)\`\`\``).exec(readFileSync(join(root, 'docs/model-files.md'), 'utf8'))![1]

function saved(files: Record<string, string>) {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return (name: string) => join(folder, name)
}

test.each(['json', 'text'])("solves the manual's %s model, and scores the result", async (language) => {
  const path = saved({ model: example(language) })
  await succeed('solve', path('model'), '--out', path('run'))
  expect(readFileSync(path('run/labels.txt'), 'utf8')).toBe('0\n0\n1\n2\n')
  const { energy } = recordIn(path('run'))
  expect(energy).toEqual({ total: 10, data: 3, pairs: 1, cliques: 6 })
  expect(JSON.parse((await succeed('energy', path('model'), path('run/labels.txt'), '--json')).stdout)).toEqual(energy)
})

test('prints the parts of an energy, and names the file of a labeling that does not fit', async () => {
  const path = saved({ model: example('json'), flat: '2,2,2,2', short: '0 1', high: '0 1 2 3' })
  expect((await succeed('energy', path('model'), path('flat'))).stdout).toMatch(
    /^total +22\ndata +22\npairs +0\ncliques +0\n$/,
  )
  expect(await refusal('energy', path('model'), path('short'))).toMatch(/short: .*2 values.*4/)
  expect(await refusal('energy', path('model'), path('high'))).toMatch(/high: .*variable 3 is 3/)
})

test('scores positions in a model that gives each variable a band', async () => {
  const model = '{"unary": [[0, 3], [5, 1]], "origins": [10, 20], "pairs": [[0, 1]]}'
  const path = saved({ model, levels: '10 21', outside: '10 19' })
  expect((await succeed('energy', path('model'), path('levels'), '--positions')).stdout).toMatch(/^total +12\n/)
  expect(await refusal('energy', path('model'), path('levels'))).toMatch(/levels: .*give --positions/)
  expect(await refusal('energy', path('model'), path('outside'), '--positions')).toMatch(/1 is at 19, .* 20 to 21/)
})

test('refuses a wrong model, and a model that the chosen solver cannot handle', async () => {
  const path = saved({ model: example('json'), twice: '{"unary": [[0], [0]], "cliques": [[0, 1, 1]]}' })
  expect(await refusal('solve', path('twice'), '--out', path('run'))).toMatch(/twice: clique 0 has member 1 twice/)
  expect(await refusal('solve', path('model'), '--out', path('run'), '--solver', 'parsimonious')).toMatch(/needs m = 1/)
})
