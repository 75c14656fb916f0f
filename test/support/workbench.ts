import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { startServer } from '../../src/server/server'
import { decode, encode } from '../../src/workspace/client/codec'
import { connectOver } from '../../src/workspace/client/connect'
import { cli, launch, scratchFolder } from './cli'
import { buildDir } from './paths'
import { stepPair, twoTonePicture } from './scene-files'

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 10 })

export const png = (name: string, image) => ({ name, bytes: encodePng(image) })
export const text = (name: string, contents: string) => ({ name, bytes: Buffer.from(contents) })

export function pairSources(options = {}) {
  const { left, right, truth } = stepPair(options)
  return [png('left.png', left), png('right.png', right), { name: 'truth.pfm', bytes: encodePfm(truth) }]
}

export function pictureSources(options = {}) {
  const { noisy, clean } = twoTonePicture(options)
  return [png('noisy.png', noisy), png('clean.png', clean)]
}

export const CALIBRATION =
  'cam0=[100 0 32; 0 100 20; 0 0 1]\ncam1=[100 0 32; 0 100 20; 0 0 1]\ndoffs=0\nbaseline=50\nwidth=64\nheight=40\nndisp=9\n'
export const STEREO = { task: 'stereo', settings: { disparities: 8 } }

/** With `SLOW_MODEL`, a run that takes many minutes, and reports from its first moments. */
export const SLOW = { task: 'solve', settings: { solver: 'range-expansion', interval: 4, threads: 1 } }
const SLOW_MODEL = { size: 40, labels: 1000, window: 8, m: 3, weight: 0.5, truncation: 400 }

/** A connection that keeps the latest of what it was told, as the window does. */
export function watch({ api, on }) {
  const projects = new Map()
  const progress = []
  on('project', (project) => projects.set(project.id, project))
  on('progress', (report) => progress.push(report))
  const runOf = (project, run) => projects.get(project).runs.find(({ id }) => id === run)

  async function reaches(project, run, status) {
    const settled = (state) => state.status === status || !['queued', 'running'].includes(state.status)
    await eventually(() => expect(runOf(project, run).state).toSatisfy(settled))
    expect(runOf(project, run).state.status, runOf(project, run).state.message).toBe(status)
    return runOf(project, run)
  }

  return {
    api,
    on,
    progress,
    runOf,
    reaches,
    now: (project) => projects.get(project),
    /** A new project with one item. */
    async projectWith(sources) {
      const { id: project, folder } = await api.createProject('Test')
      const { items, refused } = await api.importFiles(project, sources)
      expect(refused).toEqual([])
      return { project, folder, item: items[0] }
    },
    async finish(project, item, request = STEREO) {
      return reaches(project, await api.startRun(project, item, request), 'finished')
    },
    /** Starts a run that will not end by itself, and waits for its first report. */
    async startSlow(project) {
      const item = await api.addSyntheticModel(project, SLOW_MODEL)
      const run = await api.startRun(project, item, SLOW)
      const hasStep = (report) => report.project === project && report.run === run && report.steps.length > 0
      await eventually(() => expect(progress.some(hasStep)).toBe(true))
      return { item, run }
    },
  }
}

export async function connectTo(url: string) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}socket`, { origin: new URL(url).origin })
  await once(socket, 'open')
  const connection = connectOver({
    post(message) {
      if (socket.readyState !== socket.OPEN) throw new Error('The socket is closed.')
      socket.send(encode(message))
    },
    listen(listener, onChange) {
      socket.on('message', (data) => listener(decode(data)))
      socket.on('error', () => undefined).on('close', () => onChange('lost'))
    },
  })
  return { ...watch(connection), socket }
}

async function start(projectsFolder: string) {
  const server = await startServer({ projectsFolder, buildFolder: buildDir })
  return { ...server, ...(await connectTo(server.url)) }
}

/** A server with real workers, for one test. */
export async function serve(projectsFolder: string) {
  const bench = await start(projectsFolder)
  onTestFinished(() => bench.close())
  return bench
}

/** The same, shared by the tests of a file. It is filled in before the first. */
export function sharedBench() {
  const bench = {}
  beforeAll(async () => void Object.assign(bench, await start(realpathSync(mkdtempSync(join(tmpdir(), 'tmcm-test-'))))))
  afterAll(async () => {
    await bench.close()
    rmSync(bench.projectsFolder, { recursive: true, force: true })
  })
  return bench
}

/** `tmcm serve` in a process of its own, which a test can kill. `before` is a shell command to run ahead of it. */
export async function serveApart(projectsFolder: string, before = 'true') {
  const command = [process.execPath, cli, 'serve', '--projects', projectsFolder]
  const { child, output } = launch('sh', ['-c', `${before}; exec "$@"`, 'sh', ...command])
  const exited = once(child, 'exit')
  const url = await eventually(() => /http:\S+\//.exec(output.stdout)[0])
  return { child, exited, ...(await connectTo(url)) }
}

/** Each file's bytes by its path, to tell whether a folder has changed. */
export function contentsOf(folder: string) {
  const read = (path) => (statSync(path).isFile() ? readFileSync(path, 'latin1') : 'a folder')
  return Object.fromEntries(readdirSync(folder, { recursive: true }).map((path) => [path, read(join(folder, path))]))
}

export function editJson(path: string, edit) {
  const json = JSON.parse(readFileSync(path, 'utf8'))
  edit(json)
  writeFileSync(path, JSON.stringify(json))
}

/** A project of one pair and finished runs, left closed in a projects folder of its own. */
export async function closedProject(runs = 1) {
  const projects = scratchFolder()
  const bench = await serve(projects)
  const made = await bench.projectWith(pairSources())
  for (let count = 0; count < runs; count++) await bench.finish(made.project, made.item)
  await bench.close()
  return { ...made, projects }
}
