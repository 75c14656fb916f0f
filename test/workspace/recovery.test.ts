import { execFileSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Lock } from '../../src/workspace/projects/lock'
import { scratchFolder } from '../support/cli'
import {
  closedProject,
  contentsOf,
  editJson,
  eventually,
  pairSources,
  serve,
  serveApart,
  STEREO,
} from '../support/workbench'

const statuses = ({ runs }) => runs.map(({ state }) => state.status)

describe('a project', () => {
  it('opens with damaged runs, which can be made again', async () => {
    const { projects, project, folder } = await closedProject(4)
    writeFileSync(join(folder, 'runs/0001/run.json'), '{"formatVers')
    writeFileSync(join(folder, 'runs/0002/disparity.pfm'), '')
    rmSync(join(folder, 'runs/0003'), { recursive: true })
    writeFileSync(join(folder, 'view.json'), '\0\0')

    const bench = await serve(projects)
    const opened = await bench.api.openProject(project)
    expect(statuses(opened)).toEqual(['damaged', 'damaged', 'interrupted', 'finished'])
    expect(opened.runs[1].state.message).toBe('Its disparity.pfm is missing or empty.')
    for (const { id } of opened.runs.slice(0, 3)) {
      await bench.api.retryRun(project, id)
      const { state } = await bench.reaches(project, id, 'finished')
      expect(state.summary.energy).toEqual(opened.runs[3].state.summary.energy)
    }
  })

  it.each([
    [/newer version/, (json) => Object.assign(json, { formatVersion: 2, items: 'changed' })],
    [/items\.0\.width is missing or wrong/, (json) => delete json.items[0].width],
  ])('is refused untouched with %s', async (message, edit) => {
    const { projects, project, folder } = await closedProject(0)
    editJson(join(folder, 'project.json'), edit)
    rmSync(join(folder, '.lock'), { recursive: true })
    const before = contentsOf(folder)

    const bench = await serve(projects)
    expect((await bench.api.listProjects())[0].problem).toMatch(message)
    await expect(bench.api.openProject(project)).rejects.toThrow(message)
    await expect(bench.api.renameProject(project, 'Other')).rejects.toThrow(message)
    await bench.close()
    expect(contentsOf(folder)).toEqual(before)
  })

  it('opens after an editor saved it as UTF-16 with CRLF', async () => {
    const { projects, project, folder } = await closedProject(0)
    const file = join(folder, 'project.json')
    writeFileSync(file, `\ufeff${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le')
    expect((await (await serve(projects)).api.openProject(project)).items).toHaveLength(1)
  })

  it('is not written to after it was moved away while open', async () => {
    const bench = await serve(scratchFolder())
    const { project, item, folder } = await bench.projectWith(pairSources())
    renameSync(folder, `${folder} moved`)
    await expect(bench.api.startRun(project, item, STEREO)).rejects.toThrow(/was moved/)
    expect(existsSync(folder)).toBe(false)
  })
})

describe.skipIf(process.platform === 'win32')('with a process of its own', () => {
  it('a read-only folder is shown and exported, and left as it was', async () => {
    const { projects, project, item } = await closedProject()
    const before = contentsOf(projects)
    execFileSync('chmod', ['-R', 'a-w', projects])
    onTestFinished(() => void execFileSync('chmod', ['-R', 'u+w', projects]))
    // No permission stops root, until it gives up that power.
    const asUser = process.getuid() === 0 ? 'set -- setpriv --bounding-set=-dac_override "$@"' : 'true'
    const { api, child, exited } = await serveApart(projects, asUser)

    const opened = await api.openProject(project)
    expect([opened.readOnly, statuses(opened)]).toEqual([expect.stringMatching(/Permission was denied/), ['finished']])
    expect((await api.exportRun(project, '0001', 'kitti')).bytes.length).toBeGreaterThan(0)
    await api.saveView(project, { zoom: 2 })
    await expect(api.startRun(project, item, STEREO)).rejects.toThrow(/cannot be changed/)
    await expect(api.importFiles(project, pairSources())).rejects.toThrow(/cannot be changed/)
    await expect(api.createProject('New')).rejects.toThrow(/permission/i)
    child.kill('SIGINT')
    await exited
    expect(contentsOf(projects)).toEqual(before)
  })

  it('a full disk fails what does not fit, and spoils nothing', async () => {
    const { projects, project, item, folder } = await closedProject()
    // Past this many blocks of a file, writes fall short and then fail, as they do on a full disk.
    const full = await serveApart(projects, 'trap "" XFSZ; ulimit -f 8')
    await full.api.openProject(project)
    const run = await full.api.startRun(project, item, STEREO)
    expect((await full.reaches(project, run, 'failed')).state.message).toMatch(/cannot write/)
    const saved = readFileSync(join(folder, 'project.json'), 'utf8')
    const axes = [{ key: 'weight', values: [...Array(50).keys()] }]
    await expect(full.api.startSweep(project, item, STEREO, axes)).rejects.toThrow(/cannot write/)
    expect(readFileSync(join(folder, 'project.json'), 'utf8')).toBe(saved)
    expect(full.now(project).runs).toHaveLength(2)
    full.child.kill('SIGKILL')
    await full.exited

    const bench = await serve(projects)
    expect(statuses(await bench.api.openProject(project))).toEqual(['finished', 'failed'])
    await bench.api.retryRun(project, run)
    await bench.reaches(project, run, 'finished')
  })

  it('a second one only reads, until the first is killed and its run goes on from the checkpoint', async () => {
    const { projects, project, item, folder } = await closedProject()
    const first = await serveApart(projects)
    await first.api.openProject(project)
    const { run } = await first.startSlow(project)

    const second = await serve(projects)
    expect((await second.api.openProject(project)).readOnly).toMatch(/open in another/)
    await expect(second.api.renameItem(project, item, 'Mine')).rejects.toThrow(/open in another/)
    await expect(second.api.deleteProject(project)).rejects.toThrow(/open in another/)
    await eventually(() => expect(readdirSync(join(folder, 'runs', run))).toContain('checkpoint.bin'))
    const [start] = await first.api.getLog(project, run)
    first.child.kill('SIGKILL')
    await first.exited

    const reopened = await second.api.openProject(project)
    expect([reopened.readOnly, statuses(reopened)]).toEqual([undefined, ['finished', 'interrupted']])
    await second.api.retryRun(project, run)
    const resumed = await eventually(async () => (await second.api.getLog(project, run))[0].energy)
    await second.api.stopRuns(project, [run])
    expect((await second.reaches(project, run, 'finished')).state.summary.warnings.join()).toMatch(/checkpoint/)
    expect(resumed.total).toBeLessThanOrEqual(start.energy.total)
  })
})

describe('the lock', () => {
  it('is never held twice, however many ask at once', async () => {
    const folder = scratchFolder()
    const locks = await Promise.all(Array.from({ length: 8 }, () => Lock.take(folder)))
    const held = [...locks, await Lock.take(folder)].filter(Boolean)
    expect(held).toHaveLength(1)
    await held[0].release()
  })

  it("respects another machine's claim until it falls silent", async () => {
    const folder = scratchFolder()
    const claim = join(folder, '.lock', '1-ab@elsewhere')
    mkdirSync(join(folder, '.lock'))
    writeFileSync(claim, '')
    expect(await Lock.take(folder)).toBeUndefined()
    utimesSync(claim, 0, 0)
    const lock = await Lock.take(folder)
    expect([await lock.isHeld(), existsSync(claim)]).toEqual([true, false])
    await lock.release()
  })
})
