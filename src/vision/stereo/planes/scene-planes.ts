// The scene's large planes: walls, floors and boards. As in PEaRL (Isack and Boykov, 2012), cells are labeled with
// proposed planes under a Potts prior, each region's plane is fitted again, and the two steps alternate. A cell may also
// take no plane (Gallup, Frahm and Pollefeys, 2010). Planes are judged on the matching costs, not on a map, so that
// texture too faint for any window still counts over a whole wall.
import type { Arena, Engine } from '../../../engine/engine'
import { solve } from '../../../solver/solve'
import type { Run } from '../../run'
import { kernelModule } from '../kernels.generated'
import { strideOf } from '../matching/cost-volume'
import { contrastGrid } from '../model/contrast-grid'
import type { PlaneFit } from '../model/plane-fit'
import type { Cells } from './cells'
import { choosePlanes, seedPlanes } from './proposals'

export interface ScenePlanes {
  /** Each cell's region, counted from 1, or 0. */
  readonly regions: Int32Array
  /** Each region's plane, in cells. */
  readonly planes: readonly PlaneFit[]
}

/** How much work the search may take. */
export interface PlaneSearch {
  readonly mostCells: number
  readonly mostPlanes: number
  readonly rounds: number
  /** Of message passing, in each round. */
  readonly passes: number
}

interface Region {
  /** Each as `row << 16 | column`. */
  readonly cells: Int32Array
  readonly plane: PlaneFit
}

/** A cell takes no plane rather than one that misfits by more than this, and this share of its residual. */
const LEAST_TOLERANCE = 4
const TOLERANCE_SHARE = 0.15
/** Of a border between two planes along a strong edge, for each pixel of its length, where the noise is 1. */
const BORDER_COST = 60
/** How many times as much is added where the colours are alike. */
const PLAIN_BORDER_EXTRA = 7
const EDGE_THRESHOLD = 4
/** How many of a later round's planes are new proposals. */
const FRESH_PLANES = 8
const LEAST_CELLS = 24
/** A region's plane is fitted again on no more cells than this, in steps between these, in pixels of disparity. */
const MOST_JUDGES = 600
const LONGEST_STEP = 1
const SHORTEST_STEP = 1 / 16
/** What a step of one pixel must gain, times the square root of the cells, so that planes do not follow noise. */
const LEAST_GAIN = 5
/** Misfits are small, and the solver is quickest with whole numbers. */
const COST_SCALE = 8

async function labelCells(
  run: Run,
  cells: Cells,
  tolerances: Float32Array,
  planes: PlaneFit[],
  passes: number,
): Promise<Uint16Array> {
  return run.briefly(async (arena) => {
    const { engine } = run
    const [variables, labels] = [tolerances.length, planes.length + 1]
    const stride = strideOf(labels)
    const values = arena.empty(Uint16Array, variables * stride)
    const flat = arena.copy(
      Float32Array,
      planes.flatMap(({ level, perX, perY }) => [level, perX, perY]),
    )
    engine
      .parallel(kernelModule)
      .planeCosts(cells.view.height, cells.packed, flat, planes.length, tolerances, COST_SCALE, stride, values)
    const grid = contrastGrid(engine, arena, cells.view, {
      // Misfits are means over a cell's area, and this is the price of one of its sides.
      weight: Math.round((COST_SCALE * BORDER_COST * cells.noise) / cells.side),
      truncation: 1,
      edgeThreshold: EDGE_THRESHOLD,
      edgeBoost: 1 + PLAIN_BORDER_EXTRA / cells.noise,
    })
    const model = { variables, labels, unary: { values, stride }, distance: 'linear' as const, grid }
    return (await solve(engine, model, { ...run.limits, passes, sweeps: 0 })).labeling
  })
}

/** The connected sets of cells that have one plane, the largest first. */
function regionsOf({ view: { width, height } }: Cells, labeling: Uint16Array, planes: PlaneFit[]): Region[] {
  const open = labeling.slice()
  const found = new Int32Array(labeling.length)
  const regions: Region[] = []
  for (let seed = 0; seed < open.length; seed++) {
    const label = open[seed]
    if (!label) continue
    let size = 0
    const join = (x: number, y: number): void => {
      if (x < 0 || x >= width || y < 0 || y >= height || open[y * width + x] !== label) return
      open[y * width + x] = 0
      found[size++] = (y << 16) | x
    }
    join(seed % width, Math.floor(seed / width))
    for (let i = 0; i < size; i++) {
      const x = found[i] & 0xffff
      const y = found[i] >> 16
      join(x - 1, y)
      join(x + 1, y)
      join(x, y - 1)
      join(x, y + 1)
    }
    if (size >= LEAST_CELLS) regions.push({ cells: found.slice(0, size), plane: planes[label - 1] })
  }
  return regions.sort((a, b) => b.cells.length - a.cells.length)
}

/** Shifts the plane, and tilts it about the region's centre, in shrinking steps, for as long as it fits better. */
function refitRegion(engine: Engine, { packed }: Cells, judges: Int32Array, { cells, plane }: Region): Region {
  const { meanMisfit } = engine.kernels(kernelModule)
  const count = Math.min(cells.length, judges.length)
  let [x, y, xx, yy] = [0, 0, 0, 0]
  for (let i = 0; i < count; i++) {
    const cell = (judges[i] = cells[Math.floor((i * cells.length) / count)])
    x += (cell & 0xffff) / count
    y += (cell >> 16) / count
    xx += (cell & 0xffff) ** 2 / count
    yy += (cell >> 16) ** 2 / count
  }
  const [tiltX, tiltY] = [xx - x * x, yy - y * y].map((variance) => 1 / Math.sqrt(variance + 1))
  const moves = [
    [1, 0, 0],
    [-x * tiltX, tiltX, 0],
    [-y * tiltY, 0, tiltY],
  ]
  let { level, perX, perY } = plane
  let lowest = meanMisfit(packed, judges, count, level, perX, perY)
  for (let step = LONGEST_STEP; step >= SHORTEST_STEP; step /= 2)
    for (const move of moves)
      for (const by of [step, -step]) {
        const misfit = meanMisfit(packed, judges, count, level + by * move[0], perX + by * move[1], perY + by * move[2])
        if (misfit >= lowest - (LEAST_GAIN * step) / Math.sqrt(cells.length)) continue
        lowest = misfit
        level += by * move[0]
        perX += by * move[1]
        perY += by * move[2]
      }
  return { cells, plane: { level, perX, perY } }
}

export async function findPlanes(run: Run, arena: Arena, cells: Cells, search: PlaneSearch): Promise<ScenePlanes> {
  const { engine } = run
  const tolerances = arena.copy(Float32Array, cells.residuals)
  for (let cell = 0; cell < tolerances.length; cell++)
    tolerances[cell] = LEAST_TOLERANCE + TOLERANCE_SHARE * (tolerances[cell] || 0)
  const seeds = seedPlanes(cells)
  const judges = arena.empty(Int32Array, MOST_JUDGES)
  let found: Region[] = []
  for (let round = 0; round < search.rounds && !(await run.mustStop()); round++) {
    const refitted = found.map(({ plane }) => plane)
    const kept = choosePlanes(engine, arena, cells, tolerances, [], refitted, search.mostPlanes - FRESH_PLANES)
    const planes = choosePlanes(engine, arena, cells, tolerances, kept, seeds, search.mostPlanes)
    if (!planes.length) break
    found = regionsOf(cells, await labelCells(run, cells, tolerances, planes, search.passes), planes)
    found = found.map((region) => refitRegion(engine, cells, judges, region))
  }
  const regions = arena.zeros(Int32Array, tolerances.length)
  found.forEach((region, index) => {
    for (let i = 0, { cells: list } = region; i < list.length; i++)
      regions[(list[i] >> 16) * cells.view.width + (list[i] & 0xffff)] = index + 1
  })
  return { regions, planes: found.map(({ plane }) => plane) }
}
