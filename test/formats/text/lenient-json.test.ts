import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readModel } from '../../../src/formats/models/model-file'
import { parseCorrectionsText } from '../../../src/formats/text/corrections-file'
import { parseLenientJson } from '../../../src/formats/text/lenient-json'
import { readSettings } from '../../../src/formats/text/settings'
import { expectRefusal, suiteFolder } from '../support'

const { write } = suiteFolder()

describe.each<[string, string, (text: string) => Promise<unknown>]>([
  ['settings', '{"truncation": VALUE}', async (text) => (await readSettings(write('s.json', text))).truncation],
  [
    'a model',
    '{"unary": [[0]], "truncation": VALUE}',
    async (text) => (await readModel(write('m', text))).input.truncation,
  ],
  ['corrections', '[{"at": VALUE}]', async (text) => parseCorrectionsText(text)![0].at],
])('%s', (_, form, read) => {
  it.each(['// it\'s "mine"\n', '/* two\nlines */', '# mine\n', '```json\n'])(
    'may open with %j, and have a last comma',
    async (comment) => expect(await read(comment + form.replace('VALUE', `2e0, ${comment}`))).toBe(2),
  )

  it("may have Python's Infinity", async () => expect(await read(form.replace('VALUE', 'Infinity'))).toBe(Infinity))

  it.each([
    ['\n“2”', /line 2 .*straight double quotes/],
    ["\n'2'", /line 2 .*straight double quotes/],
    ['\n\nfast', /line 3 .*"fast" is no number/],
    ['#REF!', /line 1 .*"#REF" is no number/],
  ])('may not have %j', (value, message) => expectRefusal(() => read(form.replace('VALUE', value)), message))
})

it('reads strict JSON as JSON.parse does, whatever its strings hold', () => {
  const tricky = fc
    .array(fc.constantFrom('"', '\\', '//', '/*', '#', ',]', 'Infinity', "'", '{', ':'))
    .map((all) => all.join(''))
  const value = fc.oneof(fc.jsonValue(), fc.dictionary(tricky, fc.array(tricky)))
  const same = fc.property(value, fc.nat(2), (json, indent) => {
    const text = JSON.stringify(json, null, indent)
    expect(parseLenientJson(text)).toEqual(JSON.parse(text))
  })
  fc.assert(same, { seed: 5, numRuns: 300 })
})

it('gives a value or a one-line refusal for any text', () => {
  const pieces = fc.constantFrom(...'{}[],:"\\\n#-1é\'', '"a"', '//', '/*', '*/', 'NaN', 'Infinity', 'True')
  const outcomes = fc.sample(fc.array(pieces), { seed: 6, numRuns: 3000 }).map((parts) => {
    try {
      parseLenientJson(parts.join(''))
      return 'value'
    } catch (error) {
      return error.message.includes('\n') ? error.message : error.name
    }
  })
  expect(new Set(outcomes)).toEqual(new Set(['value', 'InputError']))
})

it('takes corrections in any letter case, down to their strokes', () => {
  const corrections = [{ kind: 'surface', strokes: [{ path: [[1, 2]], radius: 3 }] }]
  expect(parseCorrectionsText(JSON.stringify({ corrections }).toUpperCase())).toEqual(corrections)
})

it('takes the last of two equal keys, as stored settings and models were read', () => {
  expect(parseLenientJson('{"m": 1, "m": 2}')).toEqual({ m: 2 })
})
