import { mkdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { listItems } from '../../../src/cli/batch/list-items'
import { expectRefusal, suiteFolder } from '../../formats/support'

const { path, write } = suiteFolder()
mkdirSync(path('s'))
const inputs = { left: write('s/l.png', '-'), right: write('s/r.png', '-') }
const list = (content: string | Uint8Array) => listItems(write('list.csv', content))
const given = (settings) => Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined))

describe('a list', () => {
  it.each([
    ['with notes', 'name,left,notes,right,weight\na,s/l.png,"dull; cold, wet",s/r.png,2.5', ['"notes"']],
    [
      'with facts',
      'name,left,right,weight,Height,camera name\na,s/l.png,s/r.png,2.5,4,x',
      ['"Height"', '"camera name"'],
    ],
    ['with a column that has no name', 'name,left,right,weight,\na,s/l.png,s/r.png,2.5,check', ['5 (no name)']],
    ['from pandas', ',name,left,right,weight,truth\n0,a,s/l.png,s/r.png,2.5,', ['1 (no name)']],
    [
      'from pandas, twice',
      ',Unnamed: 0,name,left,right,weight\n0,0,a,s/l.png,s/r.png,2.5',
      ['1 (no name)', '"Unnamed: 0"'],
    ],
    ['from pandas, indexed by name', ',left,right,weight\na,s/l.png,s/r.png,2.5', []],
    [
      "from R's write.csv",
      '"","name","left","right","weight","truth","m"\n"1","a","s/l.png","s/r.png",2.5,NA,NA',
      ['1 (no name)'],
    ],
    ["from R's write.csv2", '"";"name";"left";"right";"weight"\n"1";"a";"s/l.png";"s/r.png";2,5', ['1 (no name)']],
    ["from R's write.table", '"name" "left" "right" "weight"\n"1" "a" "s/l.png" "s/r.png" 2.5', ['1 (no name)']],
    ['from NumPy', '# name,left,right,weight\n# the porch\na,s/l.png,s/r.png,2.5', []],
    [
      'from Excel, with tabs',
      'name\ttruth\tleft\tright\tweight\r\na\t\ts\\l.png\t.\\s\\r.png\t2,5\r\n\t\t\t\t\r\n',
      [],
    ],
    ['with paths that Explorer copied', 'name,left,right,weight\na,"""s\\l.png""",s\\r.png,2.5', []],
    ['under a title', 'Task,May\n\nname,left,right,weight\na,s/l.png,s/r.png,2.5\nname,left,right,weight', []],
  ])('%s is read', async (_, text, passedOver) => {
    const { items, warnings } = await list(text)
    expect(items.map((item) => [item.name, item.inputs, given(item.settings), item.fault])).toEqual([
      ['a', inputs, { weight: '2.5' }, undefined],
    ])
    expect(warnings.map((warning) => /column (.*) is no input/.exec(warning)![1])).toEqual(passedOver)
  })

  it.each([
    ['wieght', 'weight'],
    ['weigth', 'weight'],
    ['Trunction', 'truncation'],
    ['trunc', 'truncation'],
    ['disparity', 'disparities'],
    ['numDisparities', 'disparities'],
    ['right_path', 'right'],
    ['ground truth', 'truth'],
    ['calib', 'calibration'],
    ['noise level', 'noise'],
    ['segment color', 'segmentColour'],
  ])('with the column %s is refused', (column, meant) =>
    expectRefusal(() => list(`left,${column}\na,1`), `unknown column "${column}"; the nearest is "${meant}"`),
  )

  it('finds names with the signs of Windows-1252, and with accents as macOS stores them', async () => {
    const files = ['Ann’s – €5.png', 'é.png'.normalize('NFD')].map((name) => write(name, '-'))
    const { items } = await list(Buffer.from('image\nAnn\x92s \x96 \x805.png\n\xe9.png', 'latin1'))
    expect(items.map(({ inputs }) => inputs.image?.normalize())).toEqual(files.map((file) => file.normalize()))
  })

  it.skipIf(process.platform === 'win32')('keeps a backslash that is in a name, and explains a drive', async () => {
    const file = write('a\\b.png', '-')
    const { items } = await list('image\na\\b.png\nC:\\data\\c.png')
    expect(items).toMatchObject([
      { inputs: { image: file }, fault: undefined },
      { name: 'c', fault: expect.stringContaining('on a Windows drive') },
    ])
  })

  it.each([
    ['image,weight\na.png,"1,200"', /line 2: weight is 1,200.*write 1200 or 1,2000/],
    ['image;disparities\na.png;1.200', /disparities is 1.200, which may be in thousands/],
    ['image;weight;strength\na.png;1,200;0.5', /weight is 1,200/],
  ])('fails the row whose number may be in thousands: %j', async (text, fault) =>
    expect((await list(text)).items[0].fault).toMatch(fault),
  )

  it.each(['image;weight\na.png;1,125', 'image;weight;strength\na.png;1.125;0.5', 'image,weight\na.png,1.125'])(
    'knows its decimal sign: %j',
    async (text) =>
      expect((await list(text)).items).toMatchObject([{ settings: { weight: '1.125' }, fault: undefined }]),
  )

  it('does not guess at a comma that shifts the cells', async () => {
    await expectRefusal(() => list('image,weight,notes\na.png,2,5,dull'), /line 2 .* needs double quotes/)
  })

  it('must be text with a header', async () => {
    await expectRefusal(() => list('s/l.png s/r.png'), /no header/)
    await expectRefusal(() => list('PK\x03\x04\0'), /workbook.*CSV UTF-8/)
  })

  it('that is damaged gives items or a refusal', async () => {
    const pieces = fc.constantFrom(
      ...'left right name weight notes NA 1 a.png C:\\ ~/ sep= #'.split(' '),
      ...',,;\t"\n\n \\',
    )
    const outcomes = new Set<string>()
    for (const parts of fc.sample(fc.array(pieces, { minLength: 1, maxLength: 14 }), { seed: 3, numRuns: 400 }))
      outcomes.add(
        await list(`left,${parts.join('')}`).then(
          () => 'items',
          (error) => error.name,
        ),
      )
    expect([...outcomes].sort()).toEqual(['InputError', 'items'])
  })
})
