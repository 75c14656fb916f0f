import { parse } from 'csv-parse/sync'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { findInstances } from '../../src/experiments/image-instances'
import { imageStudy } from '../../src/experiments/image-study'
import { meanCurve, standings, summarise } from '../../src/experiments/report/summary'
import { runStudy } from '../../src/experiments/run-study'
import { DEFAULT_SOLVERS, methodName, PAPER_M, type Study } from '../../src/experiments/study'
import { PAPER_INSTANCES, syntheticStudy, type SyntheticOptions } from '../../src/experiments/synthetic-study'
import { encodePfm } from '../../src/formats/codecs/pfm'
import { encodePng } from '../../src/formats/codecs/png-encode'
import { Engine } from '../../src/engine/engine'
import { InputError } from '../../src/engine/errors'
import { seededRandom } from '../../src/solver/random'
import { solve } from '../../src/solver/solve'
import { SYNTHETIC_DEFAULTS, syntheticModel } from '../../src/solver/synthetic'
import { readRun } from '../../src/jobs/run-folder/read'

const scratch = mkdtempSync(join(tmpdir(), 'tmcm-study-'))
afterAll(() => rmSync(scratch, { recursive: true }))
const newFolder = () => mkdtempSync(join(scratch, 'folder-'))
const read = (...path: string[]) => readFileSync(join(...path), 'utf8')
const table = (out: string, name = 'results.csv') => parse<Record<string, string>>(read(out, name), { columns: true })

const COMMON = { solvers: DEFAULT_SOLVERS, intervals: [2], m: [1, 2], threads: 1 }
const LATTICE = { size: 10, labels: 6, window: 3 }
const small = (options: Partial<SyntheticOptions> = {}) =>
  syntheticStudy({
    ...COMMON,
    ...LATTICE,
    seed: 4,
    instances: 2,
    distances: ['linear'],
    truncations: [3],
    weights: [5],
    ...options,
  })

/** The study with something done before each trial that really runs. */
function watched(study: Study, before: (count: number) => void): Study {
  let count = 0
  const trials = study.trials.map((trial) => ({
    ...trial,
    run: async (...args: Parameters<typeof trial.run>) => (before(++count), trial.run(...args)),
  }))
  return { ...study, trials }
}

async function trialsRun(study: Study, out: string, force = false) {
  let ran = 0
  await runStudy(
    watched(study, (count) => (ran = count)),
    { out, force },
  )
  return ran
}

describe('the synthetic study', () => {
  test("plans the paper's grid, with baselines on linear m = 1 alone", () => {
    const paper = {
      ...SYNTHETIC_DEFAULTS,
      instances: PAPER_INSTANCES,
      m: PAPER_M,
      solvers: DEFAULT_SOLVERS,
      threads: 1,
    }
    const { trials } = syntheticStudy({ ...paper, distances: ['linear', 'quadratic'] })
    expect(new Set(trials.map((trial) => trial.problem)).size).toBe(36)
    expect(trials.filter((trial) => trial.method.solver === 'parsimonious')).toHaveLength(6 * 50)
    const intervals = (truncation: number, m: number) => {
      const own = trials.filter(({ problem: { columns } }) => columns.truncation === truncation && columns.m === m)
      return [...new Set(own.flatMap(({ method }) => method.interval ?? []))]
    }
    expect(intervals(15, 3)).toEqual([1, 2, 4, 15, 16])
    expect(intervals(100, 1)).toEqual([1, 2, 4, 10, 11])
    // At 10 the graph would need over 2 GB, and the run would be refused.
    expect(intervals(100, 3)).toEqual([1, 2, 4])
  })

  test("writes each run's energy, its curve and a report that needs no other file", async () => {
    const out = newFolder()
    await runStudy(small(), { out })
    const rows = table(out)
    expect(rows).toHaveLength(2 * (4 + 2))
    const row = rows.find(({ seed, m, interval }) => seed === '5' && m === '2' && interval === '2')!
    const model = syntheticModel({ ...LATTICE, truncation: 3, m: 2, seed: 5 })
    const direct = await solve(new Engine(), model, { solver: 'range-expansion', interval: 2 })
    expect(Number(row.energy)).toBe(direct.energy.total)
    expect(table(out, 'curves.csv').at(-1)).toMatchObject({
      energy: rows.at(-1)!.energy,
      seconds: rows.at(-1)!.seconds,
    })
    expect(readdirSync(join(out, 'plots'))).toEqual(['linear-m-1.svg', 'linear-m-2.svg'])
    const report = read(out, 'report.html')
    expect(report.match(/<img src="data:image\/png/g)).toHaveLength(6)
    expect(report.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|<script|(src|href)="(?!data:|#)/)
  })

  test('goes on after a stop, and compares methods only on instances that all have finished', async () => {
    const [out, controller] = [newFolder(), new AbortController()]
    const stopped = watched(small(), (count) => count === 9 && controller.abort())
    const { finished } = await runStudy(stopped, { out, signal: controller.signal })
    expect(finished).toHaveLength(8)
    expect(summarise(finished)[0].methods.map(({ runs }) => runs.length)).toEqual([1, 1, 1, 1])
    expect(read(out, 'report.html')).toContain('8 of 12 runs are finished')
    const before = table(out)
    expect(await trialsRun(small(), out)).toBe(4)
    expect(table(out).slice(0, 8)).toEqual(before)
  })

  test('repeats only what is damaged, changed or forced', async () => {
    const out = newFolder()
    const options = { m: [2], instances: 1 }
    await runStudy(small(options), { out })
    writeFileSync(join(out, table(out)[0].folder, 'trial.json'), '{"energy":')
    expect(await trialsRun(small(options), out)).toBe(1)
    expect(await trialsRun(small({ ...options, instances: 2 }), out)).toBe(2)
    expect(await trialsRun(small({ ...options, timeLimit: 100 }), out)).toBe(0)
    expect(await trialsRun(small({ ...options, labels: 5 }), out)).toBe(2)
    expect(await trialsRun(small(options), out, true)).toBe(2)
  })

  test('keeps a run that the time limit stopped, and marks it', async () => {
    const out = newFolder()
    await runStudy(small({ timeLimit: 0, instances: 1 }), { out })
    expect(table(out).map((row) => row.termination)).toEqual(Array(6).fill('time-limit'))
    expect(read(out, 'report.html').match(/<td>○/g)).toHaveLength(6)
    expect(await trialsRun(small({ timeLimit: 0, instances: 1 }), out)).toBe(0)
    expect(await trialsRun(small({ instances: 1 }), out)).toBe(6)
  })

  test('goes on past a refused run, and names it', async () => {
    const out = newFolder()
    const refuseFirst = (count: number) => {
      if (count === 1) throw new InputError('too large')
    }
    const { finished, refusals } = await runStudy(watched(small({ m: [2], instances: 1 }), refuseFirst), { out })
    expect([finished.length, refusals]).toEqual([1, ['linear, m = 2, w = 5, M = 3, auto: too large']])
    expect(read(out, 'report.html')).toContain(`Not run: ${refusals[0]}`)
  })

  test("refuses to replace someone's files, or to run nothing", async () => {
    const out = newFolder()
    writeFileSync(join(out, 'report.html'), 'mine')
    await expect(runStudy(small(), { out })).rejects.toThrow(/already holds report.html; give --force/)
    expect(read(out, 'report.html')).toBe('mine')
    await expect(runStudy(small({ solvers: ['parsimonious'], m: [3] }), { out })).rejects.toThrow(/nothing to run/)
  })
})

test('the mean of curves ends at the mean time and the mean energy', () => {
  const quick = [[0, 10], [1, 4], [2, 4]] as const // prettier-ignore
  const slow = [[0, 20], [6, 8]] as const // prettier-ignore
  expect(meanCurve([quick, slow])).toEqual([[0, 15], [2, 12], [4, 6]]) // prettier-ignore
})

describe('the image study', () => {
  const [width, height] = [24, 16]
  function instances(files: Record<string, Record<string, string | number | Uint8Array>>) {
    const root = newFolder()
    const random = seededRandom(1)
    const texture = new Uint8Array(width * height + 8).map(() => 255 * random())
    const shifted = (shift: number) => encodePng({ width, height, data: texture.slice(shift, shift + width * height) })
    for (const [name, own] of Object.entries(files)) {
      mkdirSync(join(root, name))
      for (const [file, content] of Object.entries(own))
        writeFileSync(join(root, name, file), typeof content === 'number' ? shifted(content) : content)
    }
    return root
  }

  test('makes an ordinary run of each trial, on one energy for each m, and keeps names as text', async () => {
    const name = process.platform === 'win32' ? '=1+1&b' : '=1+1<b>'
    const root = instances({
      [name]: { 'left.png': 0, 'Right.PNG': 2, 'settings.json': '{"disparities": 4}' },
      notes: { 'readme.txt': 'no instance' },
      picture: { 'input.png': 0 },
    })
    const out = newFolder()
    const { finished } = await runStudy(imageStudy(await findInstances(root), COMMON), { out })
    expect(standings(summarise(finished)).map(({ method, runs }) => `${runs} ${methodName(method)}`)).toEqual([
      ...['4 auto', '4 range-expansion, k = 2', '2 parsimonious', '2 cooccurrence'],
    ])
    const records = await Promise.all(finished.map(({ folder }) => readRun(folder)))
    expect(records.map(({ energy }) => energy)).toEqual(finished.map(({ energy }) => energy))
    expect(records[1].settings).toMatchObject({
      preset: 'paper',
      disparities: 4,
      solver: 'range-expansion',
      interval: 2,
    })
    expect(new Set(records.map(({ energyFunction }) => energyFunction)).size).toBe(4)
    expect(table(out)[0].instance).toBe(`'${name}`)
    expect(read(out, 'report.html') + read(out, 'plots', '1-1-b.svg')).not.toContain(name)
  })

  test('scores the instances that have a truth', async () => {
    const pair = { 'left.png': 0, 'right.png': 2, 'settings.json': '{"disparities": 4}' }
    const truth = (disparity: number) =>
      encodePfm({ width, height, data: new Float32Array(width * height).fill(disparity) })
    const root = instances({
      a: { ...pair, 'truth.pfm': truth(2) },
      b: { ...pair, 'truth.pfm': truth(6) },
      c: pair,
      d: { 'input.png': 0, 'clean.png': 0 },
    })
    const out = newFolder()
    await runStudy(imageStudy(await findInstances(root), { ...COMMON, solvers: ['auto'], m: [1] }), { out })
    const rows = table(out)
    expect(rows.map(({ bad1 }) => bad1)).toEqual(['0', '100', '', ''])
    expect(rows.map(({ psnr }) => Number(psnr) > 10)).toEqual([false, false, false, true])
    expect(read(out, 'report.html').match(/(?<=<th>)(Bad-1|PSNR)/g)).toEqual(['Bad-1', 'Bad-1', 'PSNR'])
  })

  test('names what is wrong with a folder', async () => {
    await expect(findInstances(newFolder())).rejects.toThrow(/has no instances/)
    await expect(findInstances(instances({ a: { 'left.png': 0 } }))).rejects.toThrow(/no right one/)
    await expect(findInstances(instances({ a: { 'input.png': 0 } }), ['b'])).rejects.toThrow(/no instance named "b"/)
    const misspelt = instances({ a: { 'input.png': 0, 'settings.json': '{"wieght": 1}' } })
    await expect(findInstances(misspelt)).rejects.toThrow(/settings.json: .*the nearest is "weight"/)
  })
})
