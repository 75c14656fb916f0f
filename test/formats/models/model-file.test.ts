import fc from 'fast-check'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { encodeNpy } from '../../../src/formats/codecs/npy'
import { encodePng } from '../../../src/formats/codecs/png-encode'
import { encodeModel, readModel } from '../../../src/formats/models/model-file'
import { parseModelJson } from '../../../src/formats/models/model-json'
import { encodeLabelingText, parseLabeling, readLabeling } from '../../../src/formats/models/model-labeling'
import { NumberScanner } from '../../../src/formats/models/model-scanner'
import { parseModelText } from '../../../src/formats/models/model-text'
import { createModel } from '../../../src/solver/create-model'
import { energy } from '../../../src/solver/energy'
import type { Model } from '../../../src/solver/model'
import type { ModelInput } from '../../../src/solver/model-input'
import { seededRandom } from '../../../src/solver/random'
import { syntheticModel } from '../../../src/solver/synthetic'

const folder = mkdtempSync(join(tmpdir(), 'tmcm-model-'))
afterAll(() => rmSync(folder, { recursive: true }))

function save(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}
const load = async (content: string | Uint8Array) => createModel((await readModel(save('model', content))).input)
const loadJson = (json: object) => load(JSON.stringify(json))
const refusal = (message: RegExp) => ({ name: 'InputError', message: expect.stringMatching(message) })

async function roundTrip(model: Model, name: string) {
  for (const file of encodeModel(model, name)) save(file.name, file.bytes)
  return createModel((await readModel(join(folder, name))).input)
}

const TEXT = '4 3\n2\n2\n0 1 2\n3 4.5 5\n6 7 8\n-9 1e1 11\n2\n2\n4\n1 2 3 4\n1.5\n2\n1 4\n7\n'
const INPUT: ModelInput = {
  unary: [
    [0, 1, 2],
    [3, 4.5, 5],
    [6, 7, 8],
    [-9, 10, 11],
  ],
  distance: 'quadratic',
  truncation: 2,
  m: 2,
  cliques: [
    { members: [0, 1, 2, 3], weight: 1.5 },
    { members: [0, 3], weight: 7 },
  ],
}

describe('the text format', () => {
  test.each<[string, string | Uint8Array]>([
    ['plainly', TEXT],
    ['with a byte-order mark and CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
    ['as UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['with comments, tabs and blank lines', `# made by hand\n\n${TEXT.replaceAll(' ', ' \t').replace('\n', '#h\n\n')}`],
    ["in NumPy's notation", TEXT.replace(/\S+/g, (word) => Number(word).toExponential(18))],
  ])('is read when saved %s', async (_, content) => {
    expect(await load(content)).toEqual(createModel(INPUT))
  })

  test('has numbers read exactly as JavaScript reads them', () => {
    const decimal = fc.tuple(fc.nat(), fc.nat(), fc.nat(8)).map(([a, b, zeros]) => `${a}.${'0'.repeat(zeros)}${b}`)
    const word = fc.oneof(decimal, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String))
    fc.assert(
      fc.property(word, (text) => new NumberScanner(text).number('it') === Number(text)),
      { seed: 1, numRuns: 3000 },
    )
  })

  test.each([
    [TEXT.slice(0, -3), /truncated: it ends where a clique's weight should be/],
    [TEXT.replace('4.5', '4,5'), /line 5: a cost must be a number, not "4,5"; write decimals with a point/],
    [TEXT.replace('4.5', 'nan'), /line 5: a cost must be a number/],
    [TEXT.replace('1 2 3 4', '0 1 2 3'), /line 11: a clique's member is 0, but must be a whole number from 1 to 4/],
    [TEXT.replace('11\n2', '11\n3'), /line 8: the distance .* is 3/],
    [`${TEXT}3\n`, /line 16: "3" follows the last of the 2 cliques/],
    ['100000000 6000 1 1 0', /too short for 100000000 rows of 6000 costs/],
    ['1 1 1 1 0 1 20000000', /too short for 20000000 cliques/],
    ['1 1 1 1 0 1 2000000000', /number of cliques is 2000000000/],
    ['1 70000 1 1', /number of labels is 70000/],
  ])('refuses %j', (text, message) => expect(load(text)).rejects.toMatchObject(refusal(message)))

  test('holds a grid, pairs and cliques', async () => {
    const model = createModel({ ...INPUT, grid: { width: 2, height: 2, right: [0.1, 0, 3, 0], down: [4, 5, 0, 0] } })
    expect(await roundTrip(model, 'model.txt')).toEqual(model)
  })

  test('writes no truncation as one that is never passed', async () => {
    const model = createModel({ ...INPUT, truncation: Infinity })
    expect(energy(await roundTrip(model, 'model.txt'), [0, 1, 2, 2])).toEqual(energy(model, [0, 1, 2, 2]))
  })

  test.each<[Partial<ModelInput>, RegExp]>([
    [{ distance: { kind: 'huber', delta: 1 } }, /distance huber/],
    [{ origins: [0, 1, 0, 0] }, /band of labels/],
    [{ cliques: [{ members: [0, 1, 2], offsets: [0, 1, 2] }] }, /offsets/],
    [{ pairs: [{ members: [0, 2], truncation: 1 }] }, /more than one truncation/],
    [{ cliques: [1, 2].map((m) => ({ members: [0, 1, 2, 3], m })) }, /more than one m/],
  ])('says that it cannot hold %j', (input, message) => {
    expect(() => encodeModel(createModel({ ...INPUT, ...input }), 'model.txt')).toThrow(message)
  })
})

describe('the JSON format', () => {
  const costs = new Float32Array(24).map((_, i) => i / 2)
  save('costs.npy', encodeNpy({ shape: [2, 3, 4], data: costs }))

  test('is the input of createModel, with keys in any case', async () => {
    expect(await loadJson(INPUT)).toEqual(createModel(INPUT))
    const shouted = JSON.stringify(INPUT).toUpperCase()
    expect(await load(Buffer.from(`\ufeff\r\n${shouted}`, 'utf16le'))).toEqual(createModel(INPUT))
  })

  test.each(['null', '"infinity"', 'Infinity'])('takes %s for no truncation', async (word) => {
    const model = await load(
      `{"unary": [[0], [0], [0]], "truncation": 3, "pairs": [{"members": [0, 2], "truncation": ${word}}]}`,
    )
    expect(model.pairs?.truncation[0]).toBe(Infinity)
  })

  test("takes arrays from NPY files, and the grid's size from the costs", async () => {
    mkdirSync(join(folder, 'more'))
    save('more/windows.npy', encodeNpy({ shape: [2, 3], data: new Int32Array([0, 1, 2, 3, 4, 5]) }))
    const json = { unary: 'costs.npy', grid: { weight: 2 }, cliques: 'more/windows.npy' }
    const { input, shape, arrayFiles } = await readModel(save('model.json', JSON.stringify(json)))
    const cliques = { starts: [0, 3, 6], members: [0, 1, 2, 3, 4, 5] }
    expect(createModel(input)).toEqual(
      createModel({ labels: 4, unary: costs, grid: { width: 3, height: 2, weight: 2 }, cliques }),
    )
    expect(shape).toEqual({ width: 3, height: 2 })
    expect(arrayFiles).toEqual([join(folder, 'costs.npy'), join(folder, 'more/windows.npy')])
  })

  test('takes a Potts volume, with weights for its pairs alone, and shows it slice below slice', async () => {
    save('volume.npy', encodeNpy({ shape: [2, 2, 2, 3], data: costs }))
    save('back.npy', encodeNpy({ shape: [1, 2, 2], data: new Uint8Array([1, 2, 4, 8]) }))
    const json = {
      unary: 'volume.npy',
      distance: 'Potts',
      grid: { neighbors: 18, diagonal: 0, back: 'back.npy', back_up: 100 },
    }
    const { input, shape } = await readModel(save('model.json', JSON.stringify(json)))
    expect(shape).toEqual({ width: 2, height: 4 })
    expect(energy(createModel(input), [0, 0, 0, 0, 2, 2, 2, 2]).pairs).toBe(215)
  })

  test.each([3, 80])('holds every part of a model on a lattice of side %d', async (side) => {
    const random = seededRandom(side)
    const list = (length: number, most: number) => Array.from({ length }, () => Math.floor(most * random()))
    const n = side * side
    const model = createModel({
      labels: 3,
      unary: list(3 * n, 1000).map((cost) => cost / 7),
      origins: list(n, 9),
      distance: { kind: 'table', values: [0, 0.5, 2] },
      grid: { width: side, height: side, right: list(n, 5), down: 2 },
      pairs: [[0, 8], { members: [1, 5], truncation: 2, weight: 1e18 }],
      cliques: [{ members: [...Array(n).keys()], offsets: list(n, 4), m: 3, truncation: 4 }, [0, 1, 2]],
    })
    expect(await roundTrip(model, 'é =1.json')).toEqual(model)
  })

  test('leaves out the padding of unary rows', async () => {
    const padded = {
      ...createModel({ unary: [[1], [2]] }),
      unary: { values: new Uint16Array([1, 9, 2, 9]), stride: 2 },
    }
    expect((await roundTrip(padded, 'padded.json')).unary.values).toEqual(new Uint16Array([1, 2]))
  })

  test('keeps the shape of a lattice that has no grid', async () => {
    const shape = { width: 20, height: 20 }
    for (const file of encodeModel(syntheticModel({ size: 20 }), 'lattice.json', shape)) save(file.name, file.bytes)
    expect((await readModel(join(folder, 'lattice.json'))).shape).toEqual(shape)
  })

  test.each<[object, RegExp]>([
    [{ ...INPUT, truncaton: 1 }, /unknown key "truncaton"; the nearest is "truncation"/],
    [{ formatVersion: 2, terms: [] }, /formatVersion is 2, but this program reads version 1/],
    [{ labels: 2 }, /needs the key "unary"/],
    [{ unary: 'missing.npy' }, /cannot read .*missing.npy/],
    [{ unary: '../costs.npy' }, /must be in the model's folder/],
    [{ unary: join(folder, 'costs.npy') }, /must be in the model's folder/],
    [{ unary: 'costs.npy', labels: 2 }, /labels is 2, but unary has the shape \(2,3,4\)/],
    [{ unary: 'costs.npy', grid: { width: 2, height: 3 } }, /unary has 2 rows of 3/],
    [{ ...INPUT, grid: {} }, /grid needs a width and a height/],
    [{ ...INPUT, distance: 'cubic' }, /distance must be/],
    [{ ...INPUT, weight: '3', pairs: [[0, 1]] }, /weight/],
    [{ ...INPUT, grid: { width: 2, height: 2 }, cliques: [], truncation: true }, /truncation/],
  ])('refuses %j', (json, message) => expect(loadJson(json)).rejects.toMatchObject(refusal(message)))

  test('says what an array, an image or an archive given as a model is', async () => {
    await expect(readModel(join(folder, 'costs.npy'))).rejects.toThrow(/an array, not a model/)
    await expect(load(encodePng({ width: 1, height: 1, data: new Uint8Array(1) }))).rejects.toThrow(/an image/)
    await expect(load('PK\x03\x04')).rejects.toThrow(/NPZ archive/)
  })
})

describe('a forbidden label', () => {
  const input = {
    unary: [
      [Infinity, 1],
      [2, Infinity],
    ],
    pairs: [[0, 1]],
    truncation: 1,
  }

  test.each(['Infinity', '"infinity"', '"Inf"', '1e999'])('is %s in JSON', async (word) => {
    const text = JSON.stringify(input).replaceAll('null', word)
    expect(await load(text)).toEqual(createModel(input))
  })

  test.each(['inf', 'Inf', 'Infinity'])('is %s in the text format', async (word) => {
    expect(await load(`2 2 1 1 ${word} 1 2 ${word} 1 1 2 1 2 1`)).toEqual(createModel(input))
  })

  test('is infinite in an NPY file', async () => {
    save('forbidden.npy', encodeNpy({ shape: [2, 2], data: new Float64Array(input.unary.flat()) }))
    expect(await loadJson({ ...input, unary: 'forbidden.npy' })).toEqual(createModel(input))
  })

  test.each(['model.json', 'model.txt'])('is written to %s, inline or in an array', async (name) => {
    for (const copies of [1, 2000]) {
      const model = createModel({ ...input, unary: Array(copies).fill(input.unary).flat() })
      expect(await roundTrip(model, name)).toEqual(model)
    }
  })

  test.each([
    ['null', /unary\[0\]\[0\] is not a number.*write "infinity"/],
    ['NaN', /unary\[0\]\[0\] is not a number/],
    ['-Infinity', /variable 0 for label 0 is -Infinity/],
  ])('is not %s', (word, message) => expect(load(`{"unary": [[${word}, 1]]}`)).rejects.toMatchObject(refusal(message)))
})

describe('from its header alone, an array is refused with', () => {
  const headerOnly = (shape: number[]) => save('huge.npy', encodeNpy({ shape, data: new Uint8Array(0) }))

  test.each([
    [[20_000, 16_385], { unary: 'huge.npy' }, /16385 labels, and the limit is 16384/],
    [[32_770], { unary: 'huge.npy', labels: 16_385 }, /16385 labels/],
    [[15_001, 10_000, 2], { unary: 'huge.npy' }, /150010000 variables, and the limit is 150000000/],
    [[400_000_000], { unary: 'huge.npy', labels: 2 }, /200000000 variables/],
    [[60_000_000, 2], { unary: [[0]], pairs: 'huge.npy' }, /60000000 pairs/],
    [[60_000_000], { unary: [[0]], pairs: { first: 'huge.npy' } }, /60000000 pairs/],
  ])('the shape %j', async (shape, json, message) => {
    headerOnly(shape)
    await expect(loadJson(json)).rejects.toMatchObject(refusal(message))
  })

  test('too many labels for a labeling', () =>
    expect(readLabeling(headerOnly([2e8]))).rejects.toThrow(/200000000 variables/))
})

describe('a labeling', () => {
  const labels = new Uint16Array([0, 1, 300, 65535])

  test.each<[string, string | Uint8Array]>([
    ['our text', encodeLabelingText(labels)],
    ['CSV', 'left,right\r\n0,1\r\n300,65535\r\n'],
    ['a spreadsheet', Buffer.from('\ufeffsep=;\n"0";"1"\n;\n300;65535', 'utf16le')],
    ["NumPy's text", '# labels\n0.0e+00 1.0e+00\n3.0e+02 6.5535e+04\n'],
    ['a JSON list', '[[0, 1], [300, 65535]]'],
    ['NPY', encodeNpy({ shape: [2, 2], data: new Float64Array(labels) })],
    ['PNG', encodePng({ width: 2, height: 2, data: labels })],
  ])('is read from %s', async (_, content) => expect(await readLabeling(save('labels', content))).toEqual(labels))

  test.each([
    ['0 1\n2 x', /line 2: a label must be a number/],
    ['nan\n1', /line 1: a label must be a number/],
    ['label\nn/a\n1', /line 2: a label must be a number/],
    ['about 0,0,1\n1,2,2', /line 1: a label must be a number/],
    ['#DIV/0!,0,1\n1,2,2', /line 1: a label must be a number, not "#DIV/],
    ['0;1,5', /line 1: a label must be a number/],
    ['0,"1,200"', /line 1: write the label "1,200" without a mark/],
    ['0;1\u00a0200', /without a mark for its thousands/],
    ['0 1.5', /variable 1 has the label 1.5/],
    ['-1', /variable 0 has the label -1/],
    ['65536', /variable 0 has the label 65536/],
    ['labels\n', /no labels/],
  ])('refuses %j', (text, message) =>
    expect(readLabeling(save('labels', text))).rejects.toMatchObject(refusal(message)),
  )
})

describe('fuzzing ends in a result or a one-line refusal', () => {
  async function survives(attempt: () => unknown) {
    try {
      await attempt()
    } catch (error) {
      expect(error).toMatchObject(refusal(/^.+$/))
    }
  }
  function use(input: ModelInput) {
    const model = createModel(input)
    const { values, stride } = model.unary
    const allowed = (_, v: number) => values.subarray(v * stride, (v + 1) * stride).findLastIndex(Number.isFinite)
    expect(energy(model, new Uint16Array(model.variables).map(allowed)).total).toBeLessThan(Infinity)
  }
  const pieces = fc.constantFrom('', ' ', '\n', '0', '9', '-', '.', 'e', '#', ',', '99999999999', '1e400', 'inf', 'é')
  const damaged = (text: string) =>
    fc
      .array(fc.tuple(fc.nat(text.length), fc.nat(3), pieces), { minLength: 1, maxLength: 3 })
      .map((edits) => edits.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), text))

  test('text models and labelings', async () => {
    for (const text of fc.sample(damaged(TEXT), { seed: 1, numRuns: 2000 })) {
      await survives(() => use(parseModelText(text)))
      await survives(() => parseLabeling(text))
    }
  })

  test('JSON models with any value in any place', async () => {
    const whole = createModel({ ...INPUT, origins: [0, 1, 2, 3], grid: { width: 2, height: 2 } })
    const samples = [
      JSON.stringify({ ...INPUT, distance: { kind: 'table', values: [0, 1, 3] }, pairs: [[0, 1]] }),
      JSON.stringify({
        unary: [[[[0, 1]], [[1, 0]]]],
        distance: 'potts',
        grid: { depth: 1, neighbours: 26, down: [[[2]]] },
      }),
      String(encodeModel(whole, 'model.json')[0].bytes),
    ]
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(0, -1, 1.5, 2 ** 31, 1e300, [], [[]], 'a.npy', true),
    )
    const cases = fc.tuple(fc.constantFrom(...samples), fc.nat(60), values)
    for (const [sample, place, value] of fc.sample(cases, { seed: 2, numRuns: 4000 })) {
      let visited = 0
      const text = JSON.stringify(JSON.parse(sample, (_, own) => (visited++ === place ? value : own)))
      await survives(async () =>
        use((await parseModelJson(text, async () => ({ shape: [2, 2], data: new Float32Array([0, 1, 2, 3]) }))).input),
      )
    }
  })
})
