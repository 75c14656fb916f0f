import type { Arena, Engine } from '../../../engine/engine'
import type { Cliques, Grid, Model } from '../../../solver/model'
import { paperCliques } from '../../paper/cliques'
import { paperGrid } from '../../paper/grid'
import { distanceOf } from '../../settings/shared'
import type { Image, Segments } from '../../types'
import { kernelModule } from '../kernels.generated'
import type { Observation } from '../observation'
import type { PaperSettings } from '../settings'

const PAPER_LABELS = 256

/** The squared difference from each known sample. With `locked`, any difference is as dear as can be. */
export function paperCosts(engine: Engine, arena: Arena, observation: Observation, locked: boolean): Uint16Array {
  const { width, height, colours, white, planes, missing } = observation
  const costs = arena.empty(Uint16Array, planes.length * PAPER_LABELS)
  const { squaredCosts } = engine.parallel(kernelModule)
  squaredCosts(colours * height, planes, missing, width, 255 / white, Number(locked), costs)
  return costs
}

/** The energy of Pansari and Kumar, with weights from `image`. Each colour has the same pairs and cliques. */
export function paperModel(
  arena: Arena,
  costs: Uint16Array,
  image: Image,
  segments: Segments | undefined,
  settings: PaperSettings,
): Model {
  const variables = costs.length / PAPER_LABELS
  const pixels = image.width * image.height
  const colours = variables / pixels
  const grid = paperGrid(arena, image, settings)
  const cliques = segments && paperCliques(arena, image, segments, settings)
  return {
    variables,
    labels: PAPER_LABELS,
    unary: { values: costs, stride: PAPER_LABELS },
    distance: distanceOf(settings),
    grid: colours > 1 ? repeatGrid(arena, grid, colours) : grid,
    cliques: cliques && colours > 1 ? repeatCliques(arena, cliques, colours, pixels) : cliques,
  }
}

function repeat<T extends Int32Array | Float64Array>(values: T, into: T, shift = 0): T {
  for (let i = 0; i < into.length; i++) into[i] = values[i % values.length] + shift * Math.floor(i / values.length)
  return into
}

function repeatGrid(arena: Arena, grid: Grid, times: number): Grid {
  const pixels = grid.right.length
  const [right, down] = [grid.right, grid.down].map((from) => repeat(from, arena.empty(Float64Array, times * pixels)))
  for (let end = pixels; end <= down.length; end += pixels) down.fill(0, end - grid.width, end)
  return { ...grid, height: times * grid.height, right, down }
}

function repeatCliques(arena: Arena, cliques: Cliques, times: number, pixels: number): Cliques {
  const { starts, members, weight, truncation, m } = cliques
  const count = times * weight.length
  const allStarts = arena.zeros(Int32Array, count + 1)
  repeat(starts.subarray(1), allStarts.subarray(1), members.length)
  return {
    starts: allStarts,
    members: repeat(members, arena.empty(Int32Array, times * members.length), pixels),
    weight: repeat(weight, arena.empty(Float64Array, count)),
    truncation: repeat(truncation, arena.empty(Float64Array, count)),
    m: repeat(m, arena.empty(Int32Array, count)),
  }
}
