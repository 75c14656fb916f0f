import { findInstances, type ImageInstance } from '../../src/experiments/image-instances'
import { readImage } from '../../src/formats/images/image'
import { readSegments } from '../../src/formats/images/index-image'
import { readMask } from '../../src/formats/images/mask'
import type { Engine } from '../../src/engine/engine'
import { Mover, type Move } from '../../src/solver/expansion/mover'
import { kernelModule } from '../../src/solver/kernels.generated'
import type { Labeling, Model } from '../../src/solver/model'
import { SolverRun } from '../../src/solver/solver-run'
import { solve } from '../../src/solver/solve'
import { syntheticModel, type SyntheticSettings } from '../../src/solver/synthetic'
import { runRestoration } from '../../src/vision/restoration/run-restoration'
import { Session } from '../../src/vision/session'
import { runStereo } from '../../src/vision/stereo/run-stereo'

const INTERVALS = [1, 4]
/** Where in the range of labels a move is taken from the first sweep, and from a good labeling. */
const [EARLY_SHARE, LATE_SHARE] = [0.3, 0.55]
/** One in so many of the default solver's graphs is taken. */
const LOCAL_STRIDE = 7

interface Solved {
  readonly model: Model
  readonly labeling: Labeling
  /** Frees the model's memory. */
  readonly close?: () => void
}

export interface Problem {
  readonly name: string
  /** Runs the default solver. */
  readonly solve: () => Promise<Solved>
}

/** Receives a move's graph, which is valid until it returns. */
type Visit = (kind: string, list: Float64Array) => void

async function solveInstance(session: Session, { kind, inputs, settings }: ImageInstance): Promise<Solved> {
  const segments = await readSegments(inputs.segments!)
  if (kind === 'stereo') {
    const [left, right] = [await readImage(inputs.left!), await readImage(inputs.right!)]
    return (await runStereo(session, { left, right, segments }, settings)).solved!
  }
  const [image, mask] = [await readImage(inputs.image!), await readMask(inputs.mask!)]
  return (await runRestoration(session, 'denoise', { image, mask, segments }, settings)).solved!
}

/** The paper's six instances, then models whose graphs are mostly arcs of clique nodes. */
export async function problems(engine: Engine, folder: string): Promise<Problem[]> {
  const instances = await findInstances(folder)
  const tsukuba = instances.find(({ name }) => name === 'tsukuba')!
  const robust = { ...tsukuba, name: 'tsukuba, m = 3', settings: { ...tsukuba.settings, m: 3 } }
  const synthetic: Record<string, Partial<SyntheticSettings>> = {
    'synthetic, m = 1': { size: 50, weight: 10, truncation: 15 },
    'synthetic, m = 3': { size: 40, m: 3 },
    'synthetic, quadratic': { size: 50, distance: 'quadratic', truncation: 25, weight: 3 },
  }
  return [
    ...[...instances, robust].map((instance) => ({
      name: instance.name,
      solve: async (): Promise<Solved> => {
        const session = new Session(engine)
        const solved = await solveInstance(session, instance)
        return { ...solved, close: () => session.close() }
      },
    })),
    ...Object.entries(synthetic).map(([name, settings]) => ({
      name,
      solve: async (): Promise<Solved> => {
        const model = syntheticModel(settings)
        return { model, labeling: (await solve(engine, model)).labeling }
      },
    })),
  ]
}

/** The move must have been proposed, so that there is room for its graph. */
function visitGraph(engine: Engine, mover: Mover, move: Move, kind: string, visit: Visit): void {
  const kernels = engine.kernels(kernelModule)
  const graph = mover.graphOf(move)
  const arena = engine.arena()
  const list = arena.empty(Float64Array, kernels.listLength(graph))
  kernels.listGraph(graph, move.levels, list)
  const [, , nodes, pairs] = list
  if (nodes > 0) visit(kind, list.subarray(0, 4 + nodes + 5 * pairs))
  arena.release()
}

async function solveAndVisit(engine: Engine, problem: Problem, visit: Visit): Promise<Solved> {
  const { propose } = Object.getOwnPropertyDescriptors(Mover.prototype)
  let count = 0
  Mover.prototype.propose = async function (this: Mover, moves, mustStop): Promise<boolean> {
    const isCut = await propose.value!.call(this, moves, mustStop)
    for (const move of moves) if (count++ % LOCAL_STRIDE === 0) visitGraph(engine, this, move, 'default solver', visit)
    return isCut
  }
  try {
    return await problem.solve()
  } finally {
    Object.defineProperty(Mover.prototype, 'propose', propose)
  }
}

/**
 * Visits a share of the default solver's graphs. Then whole graphs of each interval length: where a first sweep from
 * label 0 has got some way, and at the default solver's result.
 */
export async function visitMoves(engine: Engine, problem: Problem, visit: Visit): Promise<void> {
  const solved = await solveAndVisit(engine, problem, visit)
  const moveAt = (first: number, levels: number): Move => ({ first, levels, direction: 1 })
  for (const start of [undefined, solved.labeling]) {
    const run = new SolverRun(engine, solved.model, { start })
    const mover = new Mover(run.packed, run.arena, run.labeling)
    const first = Math.floor((start ? LATE_SHARE : EARLY_SHARE) * solved.model.labels)
    for (let label = 0; !start && label < first; label++) {
      await mover.propose([moveAt(label, 1)])
      mover.commit(0)
    }
    for (const levels of INTERVALS) {
      await mover.propose([moveAt(first, levels)])
      visitGraph(engine, mover, moveAt(first, levels), `interval ${levels}`, visit)
    }
    run.arena.release()
  }
  solved.close?.()
}
