import * as fs from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { Checkpoints } from '../../src/jobs/run-folder/checkpoint'
import { isFinished } from '../../src/jobs/run-folder/read'
import { writeRun } from '../../src/jobs/run-folder/write'
import { scratchFolder } from '../support/cli'

/** Another program holds the paths that match, and does not let go. */
const held = vi.hoisted(() => ({ paths: undefined }))

vi.mock('node:fs', async (importOriginal) => {
  const real = await importOriginal()
  const refusing = ['rename', 'rm', 'rmdir'].map((syscall) => [
    `${syscall}Sync`,
    (path, ...rest) => {
      if (held.paths?.test(path)) throw Object.assign(new Error('EPERM'), { code: 'EPERM', syscall })
      return real[`${syscall}Sync`](path, ...rest)
    },
  ])
  return { ...real, ...Object.fromEntries(refusing) }
})

beforeEach(() => {
  held.paths = undefined
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out')
})

const FILES = ['energy.csv', 'labels.png', 'run.json']
const textOf = (folder) => fs.readFileSync(join(folder, 'labels.png'), 'utf8')

function writeInto(out, text, force = true) {
  const files = {
    'energy.csv': () => text,
    'labels.png': () => text,
    'run.json': () => JSON.stringify({ files: FILES }),
  }
  return writeRun({ kind: 'stereo', inputs: {}, settings: {}, out, force }, files)
}

describe('a result that cannot be put in place', () => {
  test.each([/staging-\w+$/, /labels\.png$/, /ready.run\.json$/])(
    'is put there later, when %s was held',
    async (paths) => {
      const out = scratchFolder()
      held.paths = paths
      await expect(writeInto(out, 'new')).rejects.toThrow(/another program is using it.*is put in place when/)
      expect(fs.existsSync(join(out, 'run.json'))).toBe(false)
      held.paths = undefined
      expect(isFinished(out)).toBe(true)
      expect([fs.readdirSync(out).sort(), textOf(out)]).toEqual([FILES, 'new'])
    },
  )

  test.each([
    ['its folder is held', /staging-\w+$/, true],
    ['the old run is held', /run\.json$/, true],
    ['another run got there first', undefined, false],
  ])('is kept beside the old one, where the message says, when %s', async (_, paths, force) => {
    const out = scratchFolder()
    await writeInto(out, 'old')
    held.paths = paths
    const { message } = await writeInto(out, 'new', force).catch((error) => error)
    const [, kept] = /The result is kept in (.*); move its files/.exec(message)
    expect([isFinished(out), textOf(out)]).toEqual([true, 'old'])
    expect([fs.readdirSync(kept).sort(), textOf(kept)]).toEqual([FILES, 'new'])
  })
})

test('a checkpoint or litter that is held fails no run', async () => {
  const out = scratchFolder()
  held.paths = /checkpoint\.bin\.\d+$/
  new Checkpoints(out, '0'.repeat(64), 0).offer(() => ({ width: 1, height: 1, data: Uint16Array.of(1) }))
  await writeInto(out, 'new')
  expect([isFinished(out), textOf(out)]).toEqual([true, 'new'])
})
