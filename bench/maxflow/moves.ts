import { join } from 'node:path'
import { findInstances, type ImageInstance } from '../../src/experiments/image-instances'
import { readImage } from '../../src/formats/image'
import { readSegments } from '../../src/formats/index-image'
import { readMask } from '../../src/formats/mask'
import type { Engine } from '../../src/solver/engine/engine'
import { Mover, type Move } from '../../src/solver/expansion/mover'
import type { Labeling, Model } from '../../src/solver/model'
import { Search } from '../../src/solver/search'
import { solve } from '../../src/solver/solve'
import { syntheticModel, type SyntheticSettings } from '../../src/solver/synthetic'
import { runRestoration } from '../../src/vision/restoration/run-restoration'
import { Session } from '../../src/vision/session'
import { runStereo } from '../../src/vision/stereo/run-stereo'

export const INTERVALS = [1, 4]
/** Where in the range of labels the sampled moves start. */
const SHARES = [0.2, 0.45, 0.7]

export interface Problem {
  readonly name: string
  readonly model: Model
  /** The default solver's result. */
  readonly labeling: Labeling
}

export interface SampledMove {
  readonly variables: number
  readonly levels: number
  /** The address of its graph, valid until the next move is asked for. */
  readonly graph: number
}

async function solveInstance(
  session: Session,
  { kind, inputs, settings }: ImageInstance,
): Promise<Omit<Problem, 'name'>> {
  const segments = await readSegments(inputs.segments!)
  if (kind === 'stereo') {
    const [left, right] = [await readImage(inputs.left!), await readImage(inputs.right!)]
    return (await runStereo(session, { left, right, segments }, settings)).solved!
  }
  const [image, mask] = [await readImage(inputs.image!), await readMask(inputs.mask!)]
  return (await runRestoration(session, 'denoise', { image, mask, segments }, settings)).solved!
}

/** The paper's six instances, then models whose graphs are mostly arcs of clique nodes. */
export async function* problems(engine: Engine, shared: string): AsyncGenerator<Problem> {
  const instances = await findInstances(join(shared, 'data/paper'))
  const tsukuba = instances.find(({ name }) => name === 'tsukuba')!
  const robust = [3, 500].map((m) => ({ ...tsukuba, name: `tsukuba, m = ${m}`, settings: { ...tsukuba.settings, m } }))
  for (const instance of [...instances, ...robust]) {
    const session = new Session(engine)
    yield { name: instance.name, ...(await solveInstance(session, instance)) }
    session.close()
  }
  const synthetic: Record<string, Partial<SyntheticSettings>> = {
    'synthetic, m = 1': {},
    'synthetic, m = 3': { m: 3, size: 50 },
    'synthetic, quadratic': { distance: 'quadratic', truncation: 25, weight: 3 },
  }
  for (const [name, settings] of Object.entries(synthetic)) {
    const model = syntheticModel(settings)
    yield { name, model, labeling: (await solve(engine, model, { sweeps: 1 })).labeling }
  }
}

/** Moves of each length at three labels: as a first sweep from label 0 gets there, and from the default solver's result. */
export function* sampledMoves(engine: Engine, { model, labeling }: Problem): Generator<SampledMove> {
  const firsts = SHARES.map((share) => Math.floor(share * model.labels))
  const moveAt = (first: number, levels: number): Move => ({ first, levels, direction: 1 })
  for (const start of [undefined, labeling]) {
    const search = new Search(engine, model, { start })
    const mover = new Mover(search.field, search.arena, search.labeling)
    for (let first = 0; first <= Math.max(...firsts); first++) {
      for (const levels of firsts.includes(first) ? INTERVALS : []) {
        mover.propose([moveAt(first, levels)])
        yield { variables: model.variables, levels, graph: mover.graphOf(moveAt(first, levels)) }
      }
      if (start) continue
      mover.propose([moveAt(first, 1)])
      mover.commit(0)
    }
    search.arena.release()
  }
}
