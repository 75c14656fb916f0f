import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, truncateSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { explainFileError, makeFolder, readBytes, writeAtomic } from '../../src/formats/files'
import { root } from '../support/paths'
import { expectRefusal, suiteFolder } from './support'

const { folder, path, write } = suiteFolder()

describe('reading a file', () => {
  it('says when it is missing, a folder, or too large', async () => {
    await expectRefusal(() => readBytes(path('gone.png')), /cannot read .*gone\.png: there is no such file/)
    await expectRefusal(() => readBytes(folder), /it is a folder, not a file/)
    truncateSync(write('sparse.png', ''), 3e9)
    await expectRefusal(() => readBytes(path('sparse.png')), /3000 MB, over the limit of 2000 MB/)
  })
})

describe('writing a file', () => {
  it('replaces it with just the bytes in view, and leaves nothing else', async () => {
    await makeFolder(path('a', 'b'))
    await writeAtomic(path('a', 'b', 'é.bin'), 'old')
    await writeAtomic(path('a', 'b', 'é.bin'), Uint8Array.of(1, 2, 3, 4).subarray(1, 3))
    expect([...readFileSync(path('a', 'b', 'é.bin'))]).toEqual([2, 3])
    expect(readdirSync(path('a', 'b'))).toHaveLength(1)
  })

  it.skipIf(process.platform === 'win32')('keeps the old content when only a part of the new fits', async () => {
    await makeFolder(path('tight'))
    const target = write('tight/result', 'old')
    const program = `
      const { writeAtomic } = await import('./src/formats/files.ts')
      await writeAtomic(process.argv[1], Buffer.alloc(2e6)).catch((error) => console.log(error.name, error.message))`
    const node = [process.execPath, '--import=tsx', '--input-type=module', '-e', program, target]
    const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 1000; exec "$@"', 'sh', ...node], {
      cwd: root,
      encoding: 'utf8',
    })
    expect(readFileSync(target, 'utf8').slice(0, 9)).toBe('old')
    expect(stdout).toMatch(/InputError cannot write .*result: the file is too large/)
    expect(readdirSync(path('tight'))).toEqual(['result'])
  })

  it('says what is in the way', async () => {
    await expectRefusal(() => writeAtomic(path('no', 'such'), ''), /cannot write .*no such file or folder/)
    await expectRefusal(() => writeAtomic(folder, ''), /it is a folder/)
    await expectRefusal(() => makeFolder(write('plain', '')), /a file of that name is in the way/)
  })

  it.each([
    ['ENOSPC', 'the disk is full'],
    ['EROFS', 'the disk is read-only'],
    ['EACCES', 'the folder is read-only or permission is denied'],
  ])('explains %s', (code, cause) => {
    expect(explainFileError({ code }, 'write', 'x')).toMatchObject({
      name: 'InputError',
      message: `cannot write x: ${cause}`,
    })
  })
})
