import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { describeWithShared, shared } from '../support/paths'
import { greyImage, stepPair, twoTonePicture } from '../support/scene-files'
import { photograph } from '../window/photographs'
import { CALIBRATION, eventually, pairSources, pictureSources, png, sharedBench, text } from '../support/workbench'

const bench = sharedBench()
const { left, right, truth } = stepPair()
const namesOf = ({ files }) => Object.fromEntries(Object.entries(files).map(([role, { name }]) => [role, name]))
const pixels = async (project, target, layer) => [...(await bench.api.getLayer(project, target, layer)).data]

async function drop(sources) {
  const { id: project } = await bench.api.createProject('Drop')
  const result = await bench.api.importFiles(project, sources)
  return { project, ...result, found: bench.now(project).items }
}

describe('a drop', () => {
  it('takes a folder with its truth and calibration, and passes over the rest', async () => {
    const files = [...pairSources(), text('calib.txt', CALIBRATION), text('README.md', '#'), text('.DS_Store', '?')]
    const { found, refused, question } = await drop(files.map((file) => ({ ...file, name: `Desk/${file.name}` })))

    expect({ refused, question }).toEqual({ refused: [], question: undefined })
    expect(found).toMatchObject([{ name: 'Desk', kind: 'pair', width: 64, height: 40, settings: { disparities: 9 } }])
    expect(Object.keys(found[0].files).sort()).toEqual(['calibration', 'left', 'right', 'truth'])
  })

  it('names each file that it cannot use, and still takes the others', async () => {
    const cut = { name: 'cut.png', bytes: png('', left).bytes.subarray(0, 200) }
    const { found, refused } = await drop([text('notes.png', 'hello'), cut, text('empty.png', ''), png('ok.png', left)])

    expect(found.map(({ name }) => name)).toEqual(['ok'])
    expect(refused).toEqual([
      { name: 'cut.png', reason: expect.stringMatching(/^the PNG file is truncated/) },
      { name: 'empty.png', reason: 'the file is empty' },
      { name: 'notes.png', reason: expect.stringMatching(/^this is not an image/) },
    ])
  })

  it('takes views of two sizes without their calibration, and a pair without a truth of another size', async () => {
    const unequal = [
      png('left.png', left),
      png('right.png', stepPair({ width: 30 }).right),
      text('calib.txt', CALIBRATION),
    ]
    const { project, items, ...dropped } = await drop(unequal)
    expect(dropped).toMatchObject({
      found: [{ kind: 'pair', width: 64 }],
      refused: [{ reason: expect.stringMatching('of one size') }],
    })
    await bench.api.swapViews(project, items[0])
    expect(bench.now(project).items[0].width).toBe(30)
    expect((await bench.api.getLayer(project, { item: items[0] }, 'anaglyph')).width).toBe(30)

    const { found, refused } = await drop([...pairSources().slice(0, 2), pairSources({ width: 30 })[2]])
    expect(namesOf(found[0])).toEqual({ left: 'left.png', right: 'right.png' })
    expect(refused).toMatchObject([{ name: 'truth.pfm' }])
  })

  it('makes no second item of the same files', async () => {
    const { project, items } = await drop(pairSources())
    expect((await bench.api.importFiles(project, pairSources())).items).toEqual(items)
    expect(bench.now(project).items).toHaveLength(1)
  })

  it('asks about pictures of one size whose names say nothing', async () => {
    const { project, found, question } = await drop([png('b.png', right), png('a.png', left)])
    const [a, b] = question.files
    expect(found).toEqual([])
    expect(question.guess).toEqual([{ files: { left: a.id, right: b.id } }])
    expect(await bench.api.getCandidateThumbnail(project, question.id, a.id, 32)).toMatchObject({
      width: 32,
      height: 20,
    })

    await expect(bench.api.answerImport(project, question.id, [{ files: { left: a.id } }])).rejects.toThrow(
      /needs a left/,
    )
    await bench.api.answerImport(project, question.id, [{ files: { left: b.id, right: a.id } }])
    expect(namesOf(bench.now(project).items[0])).toEqual({ left: 'b.png', right: 'a.png' })
    await expect(bench.api.answerImport(project, question.id, [])).rejects.toThrow(/has been answered/)
  })

  it('pairs only the pictures that show one scene from two places', async () => {
    const size = { width: 160, height: 96 }
    const views = stepPair(size)
    const pictures = { a: photograph(1, size), b: photograph(2, size), c: views.left, d: views.right }
    const unrelated = await drop([png('a.png', pictures.a), png('b.png', pictures.b)])
    expect(unrelated).toMatchObject({ question: undefined, found: [{ kind: 'image' }, { kind: 'image' }] })

    const { found, question } = await drop(
      Object.entries(pictures).map(([name, picture]) => png(`${name}.png`, picture)),
    )
    expect([found.map(({ name }) => name), question.files.map(({ name }) => name)]).toEqual([
      ['a', 'b'],
      ['c.png', 'd.png'],
    ])
  })

  it('completes the item on show, one file at a time', async () => {
    const [first, ...others] = pairSources()
    const { project, items } = await drop([first])
    for (const file of [...others, text('rig.txt', CALIBRATION)]) await bench.api.importFiles(project, [file], items[0])

    expect(bench.now(project).items.map(namesOf)).toEqual([
      { left: 'left.png', right: 'right.png', truth: 'truth.pfm', calibration: 'rig.txt' },
    ])
  })

  it('does not take a picture of another size for the truth of the item on show', async () => {
    const { project, items } = await drop([png('photo.png', left)])
    await bench.api.importFiles(project, [png('original.png', stepPair({ width: 9 }).left)], items[0])
    expect(bench.now(project).items.map(namesOf)).toEqual([{ image: 'photo.png' }, { image: 'original.png' }])
  })

  it("says in one line that it left out a data set's other pictures", async () => {
    const previews = Array.from({ length: 30 }, (_, i) => png(`set/previews/${i}.png`, left))
    const { found, refused } = await drop([
      png('set/image_2/0.png', left),
      png('set/image_3/0.png', right),
      ...previews,
    ])
    expect({ found, refused }).toMatchObject({
      found: [{ kind: 'pair' }],
      refused: [{ name: 'set/previews/0.png and 29 more' }],
    })
  })

  it('waits for the scale of an 8-bit truth, and then scores the runs', async () => {
    const scaled = greyImage(64, 40, (x, y) => 4 * truth.data[y * 64 + x])
    const { project, found } = await drop([png('im2.png', left), png('im6.png', right), png('disp2.png', scaled)])
    const item = found[0].id
    const run = await bench.finish(project, item)
    expect(found[0].truthScale).toBe('unknown')
    expect(await bench.api.listLayers(project, { item, run: run.id })).not.toContain('error')

    await bench.api.setTruthScale(project, item, 4)
    expect(await pixels(project, { item }, 'truth')).toEqual([...truth.data])
    await eventually(() => expect(bench.runOf(project, run.id).scores[0].value).toBeLessThan(15))
    await bench.api.setTruthScale(project, item, 1)
    await eventually(() => expect(bench.runOf(project, run.id).scores[0].value).toBeGreaterThan(90))
  })

  it('says beside the scores that a truth is in another scale, which even a negative scale can mend', async () => {
    const doubled = { name: 'truth.pfm', bytes: encodePfm({ ...truth, data: truth.data.map((value) => -4 * value) }) }
    const { project, item } = await bench.projectWith([...pairSources().slice(0, 2), doubled])
    const { id } = await bench.finish(project, item)
    await eventually(() => expect(bench.runOf(project, id).scoreWarnings.join()).toMatch('different scales'))
    await bench.api.setTruthScale(project, item, -4)
    await eventually(() => expect(bench.runOf(project, id).scores[0].value).toBeLessThan(15))
  })

  it('splits one file into a pair, by its name or when told', async () => {
    const both = greyImage(128, 40, (x, y) => (x < 64 ? left : right).data[y * 64 + (x % 64)])
    const named = await drop([png('desk.jps', both)])
    expect(await pixels(named.project, { item: named.items[0] }, 'right')).toEqual([...left.data])

    const { project, items } = await drop([png('wide.png', both)])
    const item = await bench.api.splitImage(project, items[0], 'side-by-side')
    expect(await pixels(project, { item }, 'right')).toEqual([...right.data])
  })

  it("takes an image's transparency as its mask", async () => {
    const data = Uint8Array.of(9, 255, 9, 0, 9, 255)
    const { project, items } = await drop([png('cutout.png', { width: 3, height: 1, channels: 2, data })])
    expect(await pixels(project, { item: items[0] }, 'mask')).toEqual([0, 255, 0])
  })

  it.each(['../../../evil.png', 'C:\\x\\con.png', `${'é'.repeat(300)}.png`, '<b>=1+1?.png'])(
    'keeps a file named %s inside the project',
    async (name) => {
      const { project, found } = await drop([png('x.png', stepPair({ width: 9 }).left), png(name, left)])
      const { files } = found.find(({ width }) => width === 64)
      expect(readdirSync(`${bench.now(project).folder}/inputs/${files.image.id}`)).toEqual([files.image.name])
    },
  )

  it.each(['still-life', 'noisy-picture', 'scratched-picture'])('offers the sample %s, with its truth', async (id) => {
    const { id: project } = await bench.api.createProject('Samples')
    expect((await bench.api.listSamples()).map((sample) => sample.id)).toContain(id)
    expect((await bench.api.getSampleThumbnail(id, 40)).width).toBe(40)
    const { items, refused } = await bench.api.addSample(project, id)
    expect(refused).toEqual([])
    expect(await bench.api.listLayers(project, { item: items[0] })).toContain('truth')
  })
})

describe('a name alone', () => {
  const bar = (from) => greyImage(48, 32, (x) => (x > from && x < from + 9 ? 255 : 0))

  async function painted() {
    const { project, item } = await bench.projectWith([png('grandma.png', photograph(1))])
    await bench.api.saveMask(project, item, bar(3).data)
    const add = (name, picture) => bench.api.importFiles(project, [png(name, picture)], item)
    return { project, item, add, files: () => bench.now(project).items.map(namesOf) }
  }

  it('makes no photograph the mask or the truth of the picture on show', async () => {
    const { add, files } = await painted()
    await add('carnival mask.png', photograph(2))
    await add('grandma-original.png', photograph(3))
    expect(files()).toEqual([
      { image: 'grandma.png', mask: 'painted-mask.png' },
      { image: 'carnival mask.png' },
      { image: 'grandma-original.png' },
    ])
  })

  it('nor of a picture that comes with it', async () => {
    const names = ['carnival.png', 'carnival-original.png', 'carnival mask.png']
    const { found } = await drop(names.map((name, i) => png(name, photograph(i))))
    expect(found.map(namesOf)).toEqual(names.map((image) => ({ image })))
  })

  it('leaves it to the user whether the same picture, called the original, is the truth', async () => {
    const { add, item } = await painted()
    const { question, items } = await add('grandma-original.png', photograph(1, { grain: 9 }))
    expect({ items, claim: question.files[0].claim }).toEqual({
      items: [],
      claim: { item, itemName: 'grandma', role: 'truth' },
    })
  })

  it('replaces a mask only when told to, and that can be undone', async () => {
    const { project, item, add, files } = await painted()
    const { question } = await add('mask.png', bar(20))
    expect(files()[0].mask).toBe('painted-mask.png')
    const { attached } = await bench.api.answerImport(project, question.id, [
      { item, files: { mask: question.files[0].id } },
    ])
    expect(await pixels(project, { item }, 'mask')).toEqual([...bar(20).data])
    await bench.api.undoDelete(attached[0].token)
    expect(await pixels(project, { item }, 'mask')).toEqual([...bar(3).data])
  })
})

describe('an item', () => {
  it('gets back a truth that was replaced or removed, with its scale', async () => {
    const scaled = png(
      'disp2.png',
      greyImage(64, 40, (x, y) => 4 * truth.data[y * 64 + x]),
    )
    const { project, item } = await bench.projectWith([png('im2.png', left), png('im6.png', right), scaled])
    await bench.api.setTruthScale(project, item, 4)
    const before = bench.now(project).items
    for (const source of [pairSources({ lower: 9 })[2], null]) {
      const token = await bench.api.attachFile(project, item, 'truth', source)
      expect(bench.now(project).items).not.toEqual(before)
      await bench.api.undoDelete(token)
      expect(bench.now(project).items).toEqual(before)
    }
  })

  it('swaps its views, while an earlier run keeps those that it had', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    const run = await bench.finish(project, item)
    await bench.api.swapViews(project, item)
    expect(await pixels(project, { item }, 'left')).toEqual([...right.data])
    expect(await pixels(project, { item, run: run.id }, 'left')).toEqual([...left.data])
  })

  it('is inpainted where a mask was painted, and nowhere else', async () => {
    const { noisy, mask } = twoTonePicture()
    const { project, item } = await bench.projectWith(pictureSources())
    await expect(bench.api.saveMask(project, item, new Uint8Array(5))).rejects.toThrow(/48x32/)
    await bench.api.saveMask(
      project,
      item,
      mask.data.map((value) => value & 1),
    )
    const run = await bench.finish(project, item, { task: 'inpaint', settings: {} })

    const changed = (await pixels(project, { item, run: run.id }, 'result')).flatMap((value, p) =>
      value === noisy.data[p] ? [] : p,
    )
    expect(changed.length).toBeGreaterThan(20)
    expect(changed.filter((p) => !mask.data[p])).toEqual([])
  })

  it('keeps its file when the replacement is wrong, and can lose what is optional', async () => {
    const { project, item } = await bench.projectWith(pairSources())
    await expect(bench.api.attachFile(project, item, 'truth', text('t.pfm', 'no'))).rejects.toThrow(/^t.pfm: /)
    await expect(bench.api.attachFile(project, item, 'left', null)).rejects.toThrow(/cannot do without/)
    expect(namesOf(bench.now(project).items[0]).truth).toBe('truth.pfm')
    await bench.api.attachFile(project, item, 'truth', null)
    expect(await bench.api.listLayers(project, { item })).toEqual(['left', 'right', 'anaglyph'])
  })
})

describeWithShared('public files', () => {
  const source = (name: string, ...path: string[]) => ({ name, bytes: readFileSync(shared('data', ...path)) })

  it('an MPO is a pair', async () => {
    const { found } = await drop([source('photo.jpg', 'formats/stereo-photo/sugarshack.mpo')])
    expect(found).toMatchObject([{ name: 'photo', kind: 'pair' }])
  })

  it.each([
    ['euroc', 2, 'cam0-sensor.yaml'],
    ['fisheye', 1, 'left.yaml'],
  ])('the folder %s has a calibration in two files', async (name, count, calibration) => {
    const paths = readdirSync(shared('data/as-taken', name), { recursive: true }).filter((path) => /\.\w+$/.test(path))
    const { found, refused } = await drop(paths.map((path) => source(`${name}/${path}`, 'as-taken', name, path)))
    expect({ refused, names: found.map((item) => namesOf(item).calibration) }).toEqual({
      refused: [],
      names: Array(count).fill(calibration),
    })
  })

  it("OpenCV's two files are one calibration", async () => {
    const halves = ['in', 'ex'].map((half) => source(`${half}trinsics.yml`, `formats/calib/opencv-${half}trinsics.yml`))
    const { found, refused } = await drop([...pairSources({ width: 1280, height: 960 }), ...halves])
    expect(refused).toEqual([])
    expect(namesOf(found[0]).calibration).toBe('intrinsics.yml')
  })
})
