import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { seededRandom } from '../../src/solver/random'
import { requireRunLayer } from '../../src/jobs/run-folder/layers'
import { closedProject, serve, serveApart, STEREO } from '../support/workbench'

const KILLS = 100
const PROJECTS = 2
const REQUEST = { ...STEREO, settings: { ...STEREO.settings, threads: 1 } }

function childrenOf(pid: number) {
  const lists = readdirSync(`/proc/${pid}/task`).map((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8'),
  )
  return lists.join(' ').split(' ').filter(Boolean).map(Number)
}

async function killAgainAndAgain(seed: number) {
  const random = seededRandom(seed)
  const { projects, project, item, folder } = await closedProject(0)
  const accepted = new Set<string>()
  const finished = new Map<string, unknown>()
  let [cutShort, pace] = [0, 50]

  function check({ readOnly, runs }) {
    const states = new Map(runs.map(({ id, state }) => [id, state]))
    expect(readOnly).toBeUndefined()
    expect([...accepted].filter((id) => !states.has(id))).toEqual([])
    for (const [id, state] of finished) expect(states.get(id)).toEqual(state)
    expect(runs.filter(({ state }) => state.status === 'damaged' || state.status === 'failed')).toEqual([])
    return runs.filter(({ state }) => state.status === 'interrupted').map(({ id }) => id)
  }

  for (let kill = 0; kill < KILLS / PROJECTS; kill++) {
    const { api, on, child, exited } = await serveApart(projects)
    const interrupted = check(await api.openProject(project))
    const children = childrenOf(child.pid)
    cutShort += interrupted.length

    // A worker is slow to start. Counting from its first sign of life puts the kills among the solving and the writing.
    const began = new Promise((resolve) => {
      on('progress', resolve)
      on('project', ({ runs }) => {
        const news = runs.filter(({ id, state }) => state.status === 'finished' && !finished.has(id))
        for (const { id, state } of news) finished.set(id, state)
        if (news.length > 0) resolve(undefined)
      })
    })
    const work = (async () => {
      for (const id of interrupted) await api.retryRun(project, id)
      for (let count = interrupted.length; count < 3; count++) accepted.add(await api.startRun(project, item, REQUEST))
      for (let count = 0; ; count++)
        await Promise.all([api.renameItem(project, item, `${count}`), api.saveView(project, count)])
    })().catch((error) => error.message)

    const before = finished.size
    if (random() < 0.8) await began
    await sleep(random() * pace)
    // The span follows the machine's speed, so that about half of the lives finish a run.
    pace *= finished.size > before ? 0.8 : 1.25
    child.kill('SIGKILL')
    // A power cut takes the workers too. Otherwise they are left to notice by themselves.
    if (random() < 0.5) for (const pid of children) process.kill(pid, 'SIGKILL')
    await exited
    expect(await work).toMatch(/connection|closed/)
  }

  const bench = await serve(projects)
  for (const id of check(await bench.api.openProject(project))) await bench.api.retryRun(project, id)
  const results = new Set()
  for (const { id } of bench.now(project).runs) {
    await bench.reaches(project, id, 'finished')
    results.add((await requireRunLayer(join(folder, 'runs', id), 'disparity')).data.join())
  }
  expect(results.size).toBe(1)
  expect(Math.min(finished.size, cutShort)).toBeGreaterThan(10)
}

it.runIf(process.platform === 'linux')(
  `${KILLS} kills at random moments lose no run`,
  () => Promise.all(Array.from({ length: PROJECTS }, (_, seed) => killAgainAndAgain(seed + 1))),
  900_000,
)
