import * as fs from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { layerFiles, readRunLayer } from '../../src/jobs/run-folder/layers'
import { isFinished, readLog, readRun } from '../../src/jobs/run-folder/read'
import { checkOutFolder, writeRun } from '../../src/jobs/run-folder/write'
import { recordIn, scratchFolder } from '../support/cli'
import { root } from '../support/paths'
import { write } from '../support/scene-files'

/** After `left` more changes to the disk, each one fails with `code`. */
const disk = vi.hoisted(() => ({ left: Infinity, code: 'KILLED', only: '' }))

vi.mock('node:fs', async (importOriginal) => {
  const real = await importOriginal()
  const failing = ['renameSync', 'rmSync', 'rmdirSync', 'writeFileSync'].map((name) => [
    name,
    (...args) => {
      if (name.includes(disk.only) && disk.left-- <= 0) throw Object.assign(new Error(disk.code), { code: disk.code })
      return real[name](...args)
    },
  ])
  return { ...real, ...Object.fromEntries(failing) }
})

const mendDisk = () => void Object.assign(disk, { left: Infinity, code: 'KILLED', only: '' })
afterEach(mendDisk)

const FIXTURE = join(root, 'test/fixtures/run-v1')
const jobInto = (out, more = {}) => ({ kind: 'stereo', inputs: {}, settings: {}, out, ...more })
const contentsOf = (out) =>
  Object.fromEntries(recordIn(out).files.map((name) => [name, fs.readFileSync(join(out, name), 'utf8')]))

function filesOf(text, names) {
  return {
    ...Object.fromEntries(names.map((name) => [name, () => text])),
    'run.json': () => JSON.stringify({ files: names }),
  }
}

describe('writing a run', () => {
  test('replaces one only by force, and then removes its files but no others', async () => {
    const out = scratchFolder()
    write(join(out, 'notes.txt'), 'mine')
    await writeRun(jobInto(out), filesOf('old', ['labels.png', 'preview.png']))
    await expect(writeRun(jobInto(out), filesOf('new', ['labels.png']))).rejects.toThrow('already holds a run')
    expect(contentsOf(out)).toEqual({ 'labels.png': 'old', 'preview.png': 'old' })
    write(join(out, 'restored.png'), 'mine')
    await writeRun(jobInto(out, { force: true }), filesOf('new', ['labels.png']))
    expect(fs.readdirSync(out).sort()).toEqual(['labels.png', 'notes.txt', 'restored.png', 'run.json'])
  })

  test('leaves all of the old run or all of the new, wherever it is killed', async () => {
    const outcomes = new Set()
    for (let steps = 0, survived = false; !survived; steps++) {
      const out = scratchFolder()
      await writeRun(jobInto(out), filesOf('old', ['labels.png', 'preview.png']))
      disk.left = steps
      const replacing = writeRun(jobInto(out, { force: true }), filesOf('new', ['labels.png', 'energy.csv']))
      survived = await replacing.then(() => true).catch(() => false)
      mendDisk()
      expect(isFinished(out)).toBe(true)
      outcomes.add(Object.values(contentsOf(out)).join())
    }
    expect([...outcomes]).toEqual(['old,old', 'new,new'])
  })

  test('keeps the old run on a full disk, and says so', async () => {
    const out = scratchFolder()
    await writeRun(jobInto(out), filesOf('old', ['labels.png']))
    Object.assign(disk, { left: 1, code: 'ENOSPC', only: 'write' })
    await expect(writeRun(jobInto(out, { force: true }), filesOf('new', ['labels.png']))).rejects.toThrow(
      'disk is full',
    )
    expect(fs.readdirSync(out).sort()).toEqual(['labels.png', 'run.json'])
    expect(contentsOf(out)).toEqual({ 'labels.png': 'old' })
  })

  test("is refused where it would overwrite a stranger's file, an input or a newer run", () => {
    const out = scratchFolder()
    const segments = write(join(out, 'segments.png'), 'mine')
    expect(() => checkOutFolder(jobInto(out))).toThrow('already holds segments.png')
    expect(() => checkOutFolder(jobInto(out, { force: true, inputs: { segments } }))).toThrow('is an input')
    expect(() => checkOutFolder(jobInto(join(segments, 'run')))).toThrow('is a file, not a folder')
    write(join(out, 'run.json'), '{"formatVersion": 2}')
    expect(() => checkOutFolder(jobInto(out, { force: true }))).toThrow('newer version')
  })
})

describe('reading a run', () => {
  test('of format version 1 works for ever', async () => {
    const record = await readRun(FIXTURE)
    expect(record).toMatchObject({ formatVersion: 1, kind: 'stereo', width: 24, height: 16 })
    expect((await readLog(FIXTURE)).at(-1).energy).toEqual(record.energy)
    const [labels, disparity] = await Promise.all(['labels', 'disparity'].map((name) => readRunLayer(FIXTURE, name)))
    expect([labels.data[2 * 24 + 15], labels.data[13 * 24 + 15]]).toEqual([2, 5])
    expect(disparity.data[13 * 24 + 15]).toBeCloseTo(5, 0)
  })

  test.each([
    ['', 'it is not JSON'],
    ['null', 'is damaged'],
    ['{"formatVersion": 1}', 'kind is missing or wrong'],
    ['{"formatVersion": 2}', 'from a newer version'],
  ])('refuses the record %j', async (text, message) => {
    const out = scratchFolder()
    write(join(out, 'run.json'), text)
    await expect(readRun(out)).rejects.toThrow(message)
  })

  test('gives back more segments than 16 bits can number', async () => {
    const out = scratchFolder()
    const segments = { width: 300, height: 300, data: Int32Array.from({ length: 90_000 }, (_, p) => p) }
    const record = JSON.stringify({ ...recordIn(FIXTURE), files: ['segments.png'] })
    await writeRun(jobInto(out), { ...layerFiles({ segments }), 'run.json': () => record })
    expect(await readRunLayer(out, 'segments')).toEqual(segments)
    expect(await readRunLayer(out, 'confidence')).toBeUndefined()
  })
})
