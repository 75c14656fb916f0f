// A hole as a labeling problem (He and Sun, "Statistics of patch offsets for image completion", 2012): each cell copies
// from one of a few dozen offsets. The data term is how unlike the first estimate that patch is, and Potts pairs
// (M = 1) charge for each seam by how much it would show.
import type { Arena, Engine } from '../../../engine/engine'
import type { Grid, Model } from '../../../solver/model'
import { sizeOf } from './box'
import { kernelModule } from './kernels.generated'
import { CELL, KNOWN, TARGET, type Level, type Offset } from './level'
import { reachOf } from './patch-estimate'

export interface OffsetModel {
  /** Its variables are the cells of the level's box. Those outside the hole cost nothing. */
  readonly model: Model
  /** In cells, one for each label but the last, which copies nothing and is filled smoothly. */
  readonly offsets: readonly Offset[]
}

/** The cost of an offset that leads to no source, and of the last label. Both are above that of any likely patch. */
const BARRED = 8000
const UNCOPIED = 2000
/** The weight of a seam between equal cells, and what is added for each unit of their difference. */
const SEAM_BASE = 400
const SEAM_GAIN = 5
/** How much the estimate counts in the data term, beside known cells. */
const ESTIMATE_WEIGHT = 0.4
/** Offsets are chosen this many at a time. */
const BATCH = 4

/** The offsets of the targets' matches, each once, and the index among them of each target's. */
function candidatesOf(level: Level): { candidates: Offset[]; choices: Int32Array } {
  const indices = new Map<number, number>()
  const candidates: Offset[] = []
  const choices = level.targets.map((cell) => {
    const offset = level.offsetOf(cell)
    const key = 2 * level.width * offset.y + offset.x
    if (!indices.has(key)) indices.set(key, candidates.push(offset) - 1)
    return indices.get(key)!
  })
  return { candidates, choices }
}

/**
 * Chooses up to `most` offsets, and sets their costs. Each target votes for that of its match, by how badly the offsets
 * so far serve it: a plain count would spend them all on large even areas, and leave none for an edge.
 */
function chooseOffsets(
  engine: Engine,
  arena: Arena,
  level: Level,
  most: number,
): { offsets: Offset[]; values: Uint16Array } {
  const { candidates, choices } = candidatesOf(level)
  const { width, height } = sizeOf(level.box)
  const count = Math.min(most, candidates.length)
  const labels = count + 1
  const values = arena.zeros(Uint16Array, width * height * labels)
  const rows = level.targets.map((cell) => variableOf(level, cell) * labels)
  const cheapest = new Uint16Array(rows.length).fill(BARRED)
  const { offsetCosts } = engine.parallel(kernelModule)
  const offsets: Offset[] = []
  const waiting = [...candidates.keys()]
  while (offsets.length < count) {
    const first = offsets.length
    const votes = new Float64Array(candidates.length)
    choices.forEach((choice, i) => (votes[choice] += cheapest[i] ** 2))
    waiting.sort((a, b) => votes[b] - votes[a])
    const batch = waiting.splice(0, Math.min(BATCH, count - first)).map((index) => candidates[index])
    offsets.push(...batch)
    const packed = arena.copy(
      Int32Array,
      batch.flatMap(({ x, y }) => [x, y]),
    )
    offsetCosts(height, level.record, packed, batch.length, reachOf(level), BARRED, labels, values.subarray(first))
    rows.forEach((row, i) => {
      for (let label = first; label < offsets.length; label++) cheapest[i] = Math.min(cheapest[i], values[row + label])
    })
  }
  return { offsets, values }
}

/** `level` holds the first estimate and its matches. */
export function offsetModel(engine: Engine, arena: Arena, level: Level, most: number, seamWeight: number): OffsetModel {
  level.weigh(() => ESTIMATE_WEIGHT)
  const { offsets, values } = chooseOffsets(engine, arena, level, most)
  const { width, height } = sizeOf(level.box)
  const labels = offsets.length + 1
  const [right, down] = [0, 1].map(() => arena.zeros(Float64Array, width * height))
  const grid: Grid = { width, height, right, down, truncation: 1 }
  const visibility = new Float32Array(width * height)
  for (const cell of level.targets) {
    const variable = variableOf(level, cell)
    const costs = values.subarray(variable * labels, (variable + 1) * labels)
    costs[offsets.length] = UNCOPIED
    addRimSeams(level, cell, costs, offsets)
    visibility[variable] = SEAM_BASE + SEAM_GAIN * likelySeam(level, cell, costs, offsets)
  }
  for (const cell of level.targets) {
    const variable = variableOf(level, cell)
    const weightTo = (other: number): number =>
      Math.round((seamWeight * (visibility[variable] + visibility[other])) / 2)
    if ((cell + 1) % level.width && level.kinds[cell + 1] === TARGET) right[variable] = weightTo(variable + 1)
    if (level.kinds[cell + level.width] === TARGET) down[variable] = weightTo(variable + width)
  }
  return {
    offsets,
    model: { variables: width * height, labels, unary: { values, stride: labels }, distance: 'linear', grid },
  }
}

export function variableOf({ width, box }: Level, cell: number): number {
  return (Math.floor(cell / width) - box.top) * (box.right - box.left) + (cell % width) - box.left
}

/** The difference in colour between what a cell's two cheapest offsets would copy. */
function likelySeam(level: Level, cell: number, costs: Uint16Array, offsets: readonly Offset[]): number {
  let [best, second] = [offsets.length, offsets.length]
  for (let label = 0; label < offsets.length; label++)
    if (costs[label] < costs[best]) [best, second] = [label, best]
    else if (costs[label] < costs[second]) second = label
  if (second === offsets.length) return 0
  const [one, other] = [offsets[best], offsets[second]].map(({ x, y }) => cell + y * level.width + x)
  return colourDifference(level, one, other)
}

/** A seam with a known cell depends on one label alone, so its true cost can be in the data term. */
function addRimSeams(level: Level, cell: number, costs: Uint16Array, offsets: readonly Offset[]): void {
  const { width, kinds } = level
  const beside = [cell % width ? cell - 1 : -1, (cell + 1) % width ? cell + 1 : -1, cell - width, cell + width]
  for (const known of beside.filter((other) => kinds[other] === KNOWN)) {
    offsets.forEach((offset, label) => {
      const seam = level.serves(cell, offset) ? colourDifference(level, known, known + offset.y * width + offset.x) : 0
      costs[label] = Math.min(BARRED, costs[label] + SEAM_GAIN * seam)
    })
    costs[offsets.length] = BARRED - 1
  }
}

function colourDifference({ cells }: Level, one: number, other: number): number {
  let sum = 0
  for (let i = 0; i < 3; i++) sum += (cells[CELL * one + i] - cells[CELL * other + i]) ** 2
  return Math.sqrt(sum)
}
