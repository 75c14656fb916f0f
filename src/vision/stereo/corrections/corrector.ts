import type { Engine } from '../../../engine/engine'
import { colourChannels, whiteLevel } from '../../image/samples'
import type { FloatMap, Image } from '../../types'
import type { StereoSettings } from '../settings'
import type { StereoResult } from '../types'
import type { PlanePoint } from './best-plane'
import { ContinuousEnergy } from './continuous-energy'
import { covers, type Correction, type Position } from './corrections'
import { fuse, type Proposal } from './fusion'
import type { GridMap } from './grid-map'
import { GridMapping } from './grid-mapping'
import { knownProposal } from './known-disparities'
import { depthProposal, pinProposal, surfaceProposal } from './proposals'

type Result = StereoResult<StereoSettings>
type Pin = Extract<Correction, { kind: 'pin' }>

/** The pixels of the grid that one move changed. The first `marked` were marked, and the others followed them. */
interface Change {
  readonly pixels: Int32Array
  readonly disparities: Float32Array
  readonly marked: number
}

/** What the corrections have made of a pixel. */
const [KEPT, FOLLOWED, MARKED] = [0, 1, 2]
/** A marked pixel is as sure as the person who marked it, and has confidence 1. One that only followed has this. */
const FOLLOWER_CONFIDENCE = 0.25
/** In pixels: a match further off its row than this was probably clicked in the wrong place. */
const ROW_TOLERANCE = 4

/** Applies corrections to one automatic result. It keeps each move, so that a further correction costs only its own. */
export class Corrector {
  private readonly mapping: GridMapping
  private readonly automatic: GridMap
  private known?: FloatMap
  private moves: { readonly key: string; readonly change: Change }[] = []

  constructor(
    private readonly engine: Engine,
    private readonly result: Result,
    view: Image,
  ) {
    const { model, labeling } = result.solved!
    const { mapPixels, scale } = (this.mapping = new GridMapping(
      { ...result.disparity, settings: result.settings, rectification: result.rectification },
      model.grid!,
    ))
    const [disparities, confidence] = [new Float32Array(model.variables), new Float32Array(model.variables)]
    for (let p = 0; p < model.variables; p++) {
      const shown = mapPixels[p] < 0 ? NaN : result.disparity.data[mapPixels[p]] * scale
      const isShown = Number.isFinite(shown)
      disparities[p] = isShown ? shown : labeling[p] + (model.origins?.[p] ?? 0) + result.solvedOffset
      confidence[p] = isShown ? (result.confidence?.data[mapPixels[p]] ?? FOLLOWER_CONFIDENCE) : 0
    }
    const [colours, toLevels] = [colourChannels(view), 255 / whiteLevel(view)]
    const colourAt = (p: number): number[] =>
      Array.from({ length: colours }, (_, k) => toLevels * view.data[view.channels * Math.max(0, mapPixels[p]) + k])
    this.automatic = { energy: new ContinuousEnergy(model, result.solvedOffset), disparities, confidence, colourAt }
  }

  /** Known disparities come first, and then each correction in its turn, so a later one overrules an earlier. */
  correct(corrections: readonly Correction[], known?: FloatMap): Result {
    const { disparities, confidence } = this.automatic
    const map = { ...this.automatic, disparities: disparities.slice(), confidence: confidence.slice() }
    const states = new Uint8Array(disparities.length)
    const applied = corrections.filter(({ hidden }) => !hidden)
    const pins = applied.filter((one) => one.kind === 'pin')
    const steps = applied.map((correction) => {
      const within = correction.kind === 'surface' ? pins.filter(({ at }) => covers(correction.strokes, at)) : []
      return { key: JSON.stringify([correction, within]), propose: () => this.propose(map, correction, within) }
    })
    if (known) steps.unshift({ key: 'known', propose: () => knownProposal(map, this.knownPoints(known)) })
    if (known !== this.known) this.moves = []
    this.known = known

    for (const [index, { key, propose }] of steps.entries()) {
      if (this.moves[index]?.key !== key)
        this.moves.splice(index, Infinity, { key, change: this.move(map, states, propose()) })
      const { change } = this.moves[index]
      for (let i = 0; i < change.pixels.length; i++) {
        const p = change.pixels[i]
        map.disparities[p] = change.disparities[i]
        map.confidence[p] = i < change.marked ? 1 : FOLLOWER_CONFIDENCE
        states[p] = i < change.marked ? MARKED : FOLLOWED
      }
    }
    return {
      ...this.withMaps(map, states, known),
      warnings: [...this.result.warnings, ...this.pinWarnings(corrections)],
    }
  }

  private propose(map: GridMap, correction: Correction, pins: readonly Pin[]): Proposal | undefined {
    if (correction.kind === 'pin') return pinProposal(map, this.pointOf(correction))
    const { mapping } = this
    const strokes = correction.strokes.map(({ path, radius }) => ({
      path: path.map((one) => mapping.toGrid(one)),
      radius: radius * mapping.scale,
    }))
    if (correction.kind === 'surface')
      return surfaceProposal(
        map,
        strokes,
        pins.map((pin) => this.pointOf(pin)),
      )
    return depthProposal(map, strokes, map.disparities[this.pixelAt(correction.from)])
  }

  /** What was marked before changes only if it is marked again. */
  private move(map: GridMap, states: Uint8Array, proposal: Proposal | undefined): Change {
    if (!proposal) return { pixels: new Int32Array(), disparities: new Float32Array(), marked: 0 }
    const { left, top, width, weights } = proposal
    const gridWidth = map.energy.grid.width
    const pixelOf = (i: number): number => (top + Math.floor(i / width)) * gridWidth + left + (i % width)
    for (let i = 0; i < weights.length; i++) if (weights[i] < Infinity && states[pixelOf(i)] === MARKED) weights[i] = 0
    const takes = fuse(this.engine, map.energy, map.disparities, proposal)
    const [marked, followers]: number[][] = [[], []]
    for (let i = 0; i < takes.length; i++) if (takes[i]) (weights[i] === Infinity ? marked : followers).push(i)
    const taken = Int32Array.from(marked.concat(followers))
    const disparities = new Float32Array(taken.length)
    for (let i = 0; i < taken.length; i++) disparities[i] = proposal.disparities[taken[i]]
    return { pixels: taken.map(pixelOf), disparities, marked: marked.length }
  }

  private pixelAt(position: Position): number {
    const { width, height } = this.automatic.energy.grid
    const [x, y] = this.mapping
      .toGrid(position)
      .map((value, axis) => Math.min(Math.max(Math.round(value), 0), (axis ? height : width) - 1))
    return y * width + x
  }

  private pointOf({ at, match }: Pin): PlanePoint {
    const [x, y] = this.mapping.toGrid(at)
    return { x, y, disparity: this.mapping.offsetOf(at, match).disparity * this.mapping.scale }
  }

  private knownPoints({ data }: FloatMap): PlanePoint[] {
    const { gridPixels, scale } = this.mapping
    const { width } = this.automatic.energy.grid
    const seen = new Uint8Array(this.automatic.disparities.length)
    const points: PlanePoint[] = []
    for (let p = 0; p < data.length; p++) {
      const q = gridPixels[p]
      if (!Number.isFinite(data[p]) || q < 0 || seen[q]) continue
      seen[q] = 1
      points.push({ x: q % width, y: Math.floor(q / width), disparity: data[p] * scale })
    }
    return points
  }

  private withMaps(map: GridMap, states: Uint8Array, known?: FloatMap): Result {
    const { result } = this
    const { gridPixels, scale } = this.mapping
    const [disparity, labels, confidence] = [
      result.disparity.data.slice(),
      result.labels.data.slice(),
      result.confidence?.data.slice(),
    ]
    const [lowest, count] = [result.settings.minDisparity!, result.settings.disparities!]
    for (let p = 0; p < disparity.length; p++) {
      const q = gridPixels[p]
      if (q < 0 || states[q] === KEPT || (states[q] === FOLLOWED && Number.isNaN(disparity[p]))) continue
      const isKnown = known !== undefined && Math.fround(known.data[p] * scale) === map.disparities[q]
      disparity[p] = isKnown ? known.data[p] : map.disparities[q] / scale
      labels[p] = Math.min(Math.max(Math.round(disparity[p]) - lowest, 0), count - 1)
      if (confidence) confidence[p] = map.confidence[q]
    }
    return {
      ...result,
      disparity: { ...result.disparity, data: disparity },
      labels: { ...result.labels, data: labels },
      confidence: confidence && { ...result.disparity, data: confidence },
      boundScope: `${result.boundScope ? `${result.boundScope}, in ` : ''}the map before its corrections`,
    }
  }

  private pinWarnings(corrections: readonly Correction[]): string[] {
    return corrections.flatMap((one, index) => {
      const rows = one.kind === 'pin' && !one.hidden ? Math.abs(this.mapping.offsetOf(one.at, one.match).rows) : 0
      if (rows <= ROW_TOLERANCE) return []
      return `The match of correction ${index + 1} is ${Math.round(rows)} rows off its point. Only its column was used: check that it shows the same thing.`
    })
  }
}
