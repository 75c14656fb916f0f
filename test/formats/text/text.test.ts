import { describe, expect, it } from 'vitest'
import { encodeCsv } from '../../../src/formats/text/csv'
import { parseCsvTable } from '../../../src/formats/text/csv-table'
import { matchKeys } from '../../../src/formats/text/keys'
import { readSettings } from '../../../src/formats/text/settings'
import { decodeText, parseNumber } from '../../../src/formats/text/text'
import { expectRefusal, RESAVED, suiteFolder } from '../support'

const { write } = suiteFolder()
const COLUMNS = ['left', 'right', 'truthScale']

describe.each(Object.entries(RESAVED))('text saved as %s', (_, resave) => {
  it('gives the same settings', async () => {
    const path = write('settings.json', resave('{\n"preset": "paper",\n"m": 3\n}\n'))
    expect(await readSettings(path)).toEqual({ preset: 'paper', m: 3 })
  })

  it('gives the same table', () => {
    const { rows } = parseCsvTable(decodeText(resave('left,right\né 左.png,"a, b.png"\n')), COLUMNS)
    expect(rows.map(({ cells }) => cells)).toEqual([{ left: 'é 左.png', right: 'a, b.png' }])
  })
})

describe('text', () => {
  it('that is not UTF-8 is taken as Western', () => expect(decodeText(Buffer.from('café', 'latin1'))).toBe('café'))

  it('is not binary data', () => expectRefusal(() => decodeText(Uint8Array.of(1, 2, 0, 4)), /not text/))

  it('has decimal numbers alone', async () => {
    expect(['1.', ' -.5 ', '+2E-1'].map((word) => parseNumber(word, 'x'))).toEqual([1, -0.5, 0.2])
    for (const word of ['', '0x10', '1,5', 'Infinity', '1e999'])
      await expectRefusal(() => parseNumber(word, 'x'), /x must be/)
  })
})

describe('settings', () => {
  it("may be a run's record", async () => {
    expect(await readSettings(write('run.json', '{"formatVersion": 1, "settings": {"m": 2}}'))).toEqual({ m: 2 })
  })

  it('may have comments and a last comma', async () => {
    const text = '// mine\n{"a": "//,}\\"", /* or\n2 */ "m": [1, 2,], // two\n}'
    expect(await readSettings(write('notes.json', text))).toEqual({ a: '//,}"', m: [1, 2] })
  })

  it('that are not a JSON object are refused with the line', async () => {
    await expectRefusal(
      () => readSettings(write('a.json', '{\n"m": 1\n"weight": 2}')),
      /a\.json: line 3 is not valid JSON/,
    )
    await expectRefusal(() => readSettings(write('b.json', '[1]')), /one JSON object/)
    await expectRefusal(() => readSettings(write('c.json', ' '.repeat(2e6))), /2 MB, over the limit of 1 MB/)
  })
})

describe('keys', () => {
  it('match in any letter case, and an unknown one is named with the nearest', async () => {
    expect(matchKeys({ ' LEFT ': 1, truth_scale: 2 }, COLUMNS)).toEqual({ left: 1, truthScale: 2 })
    await expectRefusal(() => matchKeys({ rihgt: 1 }, COLUMNS), 'unknown key "rihgt"; the nearest is "right"')
    await expectRefusal(() => matchKeys({ left: 1, Left: 2 }, COLUMNS), /twice/)
  })
})

describe('CSV', () => {
  it('keeps formulas as text, and numbers as numbers', () => {
    const row = ['=1+1', '-x', '@a', 'a,"b"', 'x;=1', '<b>', -1.5, Infinity, null, true]
    expect(encodeCsv([row])).toBe(`'=1+1,'-x,'@a,"a,""b""","x;=1",<b>,-1.5,,,true\n`)
  })

  it.each(['Right;Left;\nb;a;\n;;\n', 'right\tleft\nb\ta', 'sep=;\nright;left\nb;a', 'Scenes, May\n\nleft;right\na;b'])(
    'reads a spreadsheet: %j',
    (text) => {
      expect(parseCsvTable(text, COLUMNS).rows.map(({ cells }) => cells)).toEqual([{ left: 'a', right: 'b' }])
    },
  )

  it('names the line of a fault', async () => {
    await expectRefusal(() => parseCsvTable('left\n\na,b', COLUMNS), /line 3 has a value in column 2/)
    await expectRefusal(() => parseCsvTable('left\n"a', COLUMNS), /not valid CSV.*line 2/)
  })
})
