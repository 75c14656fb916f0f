import { chmodSync, cpSync, readdirSync, readFileSync, watch } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../src/solver/random'
import { readRun } from '../../src/jobs/run-folder/read'
import { cli, launch, scratchFolder, succeed } from '../support/cli'
import { buildDir } from '../support/paths'
import { writePair } from '../support/scene-files'

const KILLS = Number(process.env.TMCM_KILLS ?? 15)
const NOBODY = 65_534

/** A finished run, and the command that replaces it by one with `disparities`. */
async function setUp() {
  const folder = scratchFolder()
  const { left, right } = writePair(folder)
  const out = join(folder, 'run')
  const flags = ['--preset', 'fast', '--threads', '1', '--force', '--out', out]
  const command = (disparities: number) => ['stereo', left, right, '--disparities', String(disparities), ...flags]
  await succeed(...command(8))
  return { folder, out, command }
}

/** The run's range, and its files but for the log, whose times vary. */
async function resultIn(out: string) {
  const { settings, files } = await readRun(out)
  const contents = files.filter((name) => name !== 'energy.csv').map((name) => readFileSync(join(out, name), 'base64'))
  return { disparities: settings.disparities, contents }
}

describe.skipIf(process.platform === 'win32')('a run that the command is replacing', () => {
  it('is whole, old or new, after a kill at any moment of the writing', async () => {
    const { out, command } = await setUp()
    const eight = await resultIn(out)
    await succeed(...command(4))
    const four = await resultIn(out)
    const random = seededRandom(7)
    const statuses = []
    for (let kill = 0; kill < KILLS; kill++) {
      const { child, ended } = launch(process.execPath, [cli, ...command(kill % 2 ? 4 : 8)])
      const delay = 30 * random() ** 2
      const watcher = watch(out, () => setTimeout(delay).then(() => child.kill('SIGKILL')))
      statuses.push((await ended).status)
      watcher.close()
      expect([eight, four]).toContainEqual(await resultIn(out))
    }
    expect(statuses).toContain(null)
    await succeed(...command(8))
    expect(readdirSync(out).sort()).toEqual([...(await readRun(out)).files, 'run.json'].sort())
  })

  it('is kept when the new one does not fit on the disk', async () => {
    const { out, command } = await setUp()
    const [before, names] = [await resultIn(out), readdirSync(out)]
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, cli, ...command(4)]
    expect(await launch('sh', limited).ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^tmcm: cannot write .*too large for this disk\n$/),
    })
    expect([await resultIn(out), readdirSync(out)]).toEqual([before, names])
  })

  it('is kept in a read-only folder', async () => {
    const { folder, out, command } = await setUp()
    const before = await resultIn(out)
    // Root may write anywhere, so another user runs a copy of the command that it can reach.
    const user = process.getuid() === 0 ? { uid: NOBODY } : {}
    cpSync(join(buildDir, 'main'), join(folder, 'main'), { recursive: true })
    if (user.uid) cpSync(process.execPath, join(folder, 'node'))
    chmodSync(folder, 0o755)
    chmodSync(out, 0o555)
    const node = user.uid ? join(folder, 'node') : process.execPath
    const result = await launch(node, [join(folder, 'main/cli.js'), ...command(4)], { ...user, cwd: folder }).ended
    chmodSync(out, 0o755)
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/^tmcm: cannot write .*read-only.*\n$/) })
    expect(await resultIn(out)).toEqual(before)
  })
})
