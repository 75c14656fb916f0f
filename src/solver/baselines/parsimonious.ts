import { FlowGraph } from '../flow-graph'
import type { Labeling, Model } from '../model'
import { seededRandom } from '../random'
import type { SolverRun } from '../solver-run'
import { fusionMove, type Fuse } from './fusion-move'
import { randomLabelTree, type LabelTree } from './label-tree'
import { requireMaxOfLinear } from './requirements'

/** Each tree is one sweep over the labels, so `sweeps` changes this. */
const TREES = 4

interface Candidate {
  /** A leaf's labeling is one label everywhere. */
  readonly labels: Labeling | number
  readonly total: number
}

/**
 * Parsimonious labeling (Dokania and Kumar, ICCV 2015). In each of several random trees over the labels, every node
 * fuses the labelings of its children, from the leaves up. Each tree's result is then fused with the best so far.
 */
export async function parsimonious(run: SolverRun): Promise<void> {
  const { model, options } = run
  requireMaxOfLinear(model, 'parsimonious')
  const random = seededRandom(options.seed ?? 0)
  const truncation = largestTruncation(model)
  const trees = options.sweeps ?? TREES
  const tried = new Set<string>()
  const graph = new FlowGraph(run.engine)
  try {
    const hierarchy = new Hierarchy(run, fusionMove(graph, run.packed.finiteModel()), trees * model.labels)
    for (let i = 0; i < trees && !(await run.mustStop()); i++) {
      const tree = randomLabelTree(model.labels, truncation, random)
      // Small truncations allow few trees: a Potts metric has only one.
      if (tried.has(JSON.stringify(tree))) continue
      tried.add(JSON.stringify(tree))
      const best = { labels: run.labeling.slice(), total: run.energy.total }
      await hierarchy.fuseAll([best, await hierarchy.solve(tree)])
    }
    if (trees < TREES) run.termination ??= 'step-limit'
    run.report('parsimonious', 1)
  } finally {
    graph.release()
  }
}

function largestTruncation({ grid, pairs, cliques }: Model): number {
  let largest = grid?.truncation ?? 0
  for (const list of [pairs?.truncation ?? [], cliques?.truncation ?? []])
    for (const truncation of list) largest = Math.max(largest, truncation)
  return largest
}

class Hierarchy {
  private leavesDone = 0

  constructor(
    private readonly run: SolverRun,
    private readonly fuse: Fuse,
    private readonly leavesInAll: number,
  ) {}

  async solve(tree: LabelTree): Promise<Candidate> {
    if (typeof tree === 'number') {
      this.leavesDone++
      return { labels: tree, total: this.score(this.labelingOf(tree)) }
    }
    const children: Candidate[] = []
    for (const subtree of tree) {
      children.push(await this.solve(subtree))
      if (await this.run.mustStop()) break
    }
    return this.fuseAll(children)
  }

  /** Starts from the best candidate, and expands each in turn until none helps. */
  async fuseAll(candidates: readonly Candidate[]): Promise<Candidate> {
    const first = candidates.reduce((best, { total }, i) => (total < candidates[best].total ? i : best), 0)
    let { total } = candidates[first]
    let labels = this.labelingOf(candidates[first].labels)
    for (let i = first + 1, untried = candidates.length - 1; untried > 0 && !(await this.run.mustStop()); i++) {
      const moved = this.fuse(labels, this.labelingOf(candidates[i % candidates.length].labels))
      const movedTotal = moved ? this.score(moved) : Infinity
      untried--
      if (moved && movedTotal < total) [labels, total, untried] = [moved, movedTotal, candidates.length - 1]
    }
    return { labels, total }
  }

  private labelingOf(labels: Labeling | number): Labeling {
    return typeof labels === 'number' ? new Uint16Array(this.run.model.variables).fill(labels) : labels
  }

  /** Any node's labeling may be the best so far. */
  private score(labeling: Labeling): number {
    const { run } = this
    const before = run.energy.total
    const { total } = run.offer(labeling)
    if (total < before) run.report('parsimonious', this.leavesDone / (this.leavesInAll + 1))
    return total
  }
}
