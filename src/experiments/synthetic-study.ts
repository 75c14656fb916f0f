import { join } from 'node:path'
import { encodePng } from '../formats/codecs/png-encode'
import { writeAtomic } from '../formats/files'
import type { Model } from '../solver/model'
import { solve } from '../solver/solve'
import { checkSyntheticSettings, syntheticModel, type SyntheticSettings } from '../solver/synthetic'
import { colourise } from '../vision/display/colourise'
import { createEngine } from '../engine/node-engine'
import { methodsFor, type Problem, type Study, type StudyOptions, type Trial } from './study'

type SyntheticDistance = SyntheticSettings['distance']

export interface SyntheticOptions extends StudyOptions, Pick<SyntheticSettings, 'size' | 'labels' | 'window' | 'seed'> {
  /** Their seeds count up from `seed`. */
  readonly instances: number
  readonly distances: readonly SyntheticDistance[]
  /** The paper's for each distance when absent. */
  readonly truncations?: readonly number[]
  readonly weights?: readonly number[]
}

export const PAPER_INSTANCES = 50
export const PAPER_GRID = {
  linear: { truncations: [5, 10, 15], weights: [5, 10] },
  quadratic: { truncations: [25, 100, 225], weights: [3, 5] },
} as const

const PICTURE = 'labels.png'
/** About 1.2 GB of graph. */
const MOST_ARCS = 30_000_000

/** Every combination of the chosen settings, for the first seed. */
export function syntheticGrid(
  options: Omit<SyntheticOptions, 'instances' | 'solvers' | 'threads'>,
): SyntheticSettings[] {
  const { size, labels, window, seed } = options
  return options.distances.flatMap((distance) => {
    const { weights = PAPER_GRID[distance].weights, truncations = PAPER_GRID[distance].truncations } = options
    return options.m.flatMap((m) =>
      weights.flatMap((weight) =>
        truncations.map((truncation) => ({ size, labels, window, distance, weight, truncation, m, seed })),
      ),
    )
  })
}

/** With m above 1, windows share no nodes: each level of a move, or each two for quadratic, has two arcs a member. */
function fitsInMemory({ size, window, distance, m }: SyntheticSettings, interval: number): boolean {
  const gadgets = distance === 'linear' ? interval : 1 + (interval * (interval - 1)) / 2
  return m === 1 || interval === 1 || 2 * gadgets * ((size - window + 1) * window) ** 2 <= MOST_ARCS
}

/** Short ones, the one with the best guarantee (M, or its square root for the quadratic distance), and one more. */
function usualIntervals(settings: SyntheticSettings): number[] {
  const { distance, truncation, labels } = settings
  const best = Math.max(1, Math.round(distance === 'linear' ? truncation : Math.sqrt(truncation)))
  return [1, 2, 4, best, best + 1]
    .map((interval) => Math.min(interval, best + 1, labels))
    .filter((interval) => fitsInMemory(settings, interval))
}

/** The paper's synthetic study. Trials go seed by seed, so a study that is stopped early still covers the grid. */
export function syntheticStudy(options: SyntheticOptions): Study {
  const { size, labels, window, instances, threads } = options
  const grid = syntheticGrid(options).map((settings) => {
    checkSyntheticSettings({ ...settings, seed: settings.seed + instances - 1 })
    const { distance, m, weight, truncation } = settings
    const problem: Problem = {
      section: `${distance}, m = ${m}`,
      title: `w = ${weight}, M = ${truncation}`,
      columns: { size, labels, window, distance, m, weight, truncation },
    }
    return {
      settings,
      problem,
      methods: methodsFor(options, usualIntervals(settings), distance === 'linear' && m === 1),
    }
  })
  const engine = createEngine(threads)
  let last: { settings: SyntheticSettings; model: Model } | undefined
  const trialsOf = (seed: number): Trial[] =>
    grid.flatMap(({ problem, methods, ...cell }) => {
      const settings = { ...cell.settings, seed }
      return methods.map((method) => ({
        problem,
        method,
        seed,
        identity: settings,
        async run(folder, signal, onProgress) {
          if (last?.settings !== settings) last = { settings, model: syntheticModel(settings) }
          const solution = await solve(engine, last.model, {
            ...method,
            // Any other solver would be followed by messages, only to prove the same bound again.
            passes: method.solver === 'auto' ? undefined : 0,
            seed,
            signal,
            onProgress: (progress) => onProgress(progress.fraction, progress),
          })
          if (seed !== options.seed) return solution
          const plane = { width: size, height: size, data: solution.labeling }
          await writeAtomic(join(folder, PICTURE), encodePng(colourise(plane, { range: { min: 0, max: labels - 1 } })))
          return { ...solution, picture: PICTURE }
        },
      }))
    })
  const seeds =
    instances === 1
      ? `The seed is ${options.seed}.`
      : `Figures are means over the seeds ${options.seed} to ${options.seed + instances - 1}, and pictures show the first.`
  return {
    kind: 'synthetic',
    title: 'The synthetic study',
    description:
      `Lattices of ${size} × ${size} variables with ${labels} labels and costs uniform in 1 to 100. Every ` +
      `${window} × ${window} window is a clique. ${seeds}`,
    options,
    trials: Array.from({ length: instances }, (_, i) => trialsOf(options.seed + i)).flat(),
    close: () => engine.close(),
  }
}
