import type { Cliques, Labeling } from '../model'

/**
 * Cliques as lists of runs of consecutive variables, with equal runs listed once. Overlapping windows share their rows,
 * so work and graph nodes for a row serve every window that holds it.
 */
export interface CliqueRuns {
  readonly first: Int32Array
  readonly length: Int32Array
  /** How many cliques hold each run. */
  readonly uses: Int32Array
  /** Clique c has the runs from `runs[starts[c]]` up to `runs[starts[c + 1]]`. */
  readonly starts: Int32Array
  readonly runs: Int32Array
}

export function cliqueRuns(variables: number, cliques?: Cliques): CliqueRuns {
  const [first, length, uses, starts, runs]: number[][] = [[], [], [], [0], []]
  const known = new Map<number, number>()
  for (let c = 0; cliques && c < cliques.weight.length; c++) {
    const { members } = cliques
    for (let i = cliques.starts[c], end = cliques.starts[c + 1]; i < end;) {
      const from = i++
      while (i < end && members[i] === members[i - 1] + 1) i++
      // Single variables are not worth sharing, and scattered cliques would fill the map with them.
      const key = i - from > 1 ? (i - from) * variables + members[from] : undefined
      let run = key === undefined ? undefined : known.get(key)
      if (run === undefined) {
        run = first.push(members[from]) - 1
        length.push(i - from)
        uses.push(0)
        if (key !== undefined) known.set(key, run)
      }
      uses[run]++
      runs.push(run)
    }
    starts.push(runs.length)
  }
  return {
    first: new Int32Array(first),
    length: new Int32Array(length),
    uses: new Int32Array(uses),
    starts: new Int32Array(starts),
    runs: new Int32Array(runs),
  }
}

/** Above every label. */
const NONE = 1 << 20

/**
 * The lowest label of each run and each clique, and the next distinct one. With a sign of -1 it works on negated
 * labels, and so finds the highest.
 */
export class Extremes {
  readonly ofRun: Int32Array
  readonly ofClique: Int32Array
  /** Above every label when the clique holds only one. */
  readonly nextOfClique: Int32Array
  private readonly nextOfRun: Int32Array

  constructor(
    private readonly structure: CliqueRuns,
    readonly sign: 1 | -1,
  ) {
    this.ofRun = new Int32Array(structure.first.length)
    this.nextOfRun = new Int32Array(structure.first.length)
    this.ofClique = new Int32Array(structure.starts.length - 1)
    this.nextOfClique = new Int32Array(structure.starts.length - 1)
  }

  measure(labeling: Labeling): void {
    const { ofRun, nextOfRun, ofClique, nextOfClique, sign } = this
    const { first, length, starts, runs } = this.structure
    for (let run = 0; run < first.length; run++) {
      let lowest = NONE
      let next = NONE
      for (let v = first[run], end = v + length[run]; v < end; v++) {
        const label = sign * labeling[v]
        if (label !== lowest) next = Math.min(next, Math.max(label, lowest))
        lowest = Math.min(lowest, label)
      }
      ofRun[run] = lowest
      nextOfRun[run] = next
    }
    for (let c = 0; c < ofClique.length; c++) {
      let lowest = NONE
      let next = NONE
      for (let i = starts[c]; i < starts[c + 1]; i++) {
        const label = ofRun[runs[i]]
        if (label !== lowest) next = Math.min(next, Math.max(label, lowest))
        next = Math.min(next, nextOfRun[runs[i]])
        lowest = Math.min(lowest, label)
      }
      ofClique[c] = lowest
      nextOfClique[c] = next
    }
  }
}
