import type { Arena, Engine } from '../engine/engine'
import { PackedModel } from './packed-model'
import type { Energy, Labeling, Model } from './model'
import type { Solution, SolveOptions, Step, Termination } from './solution'

/** How long the solver may keep the event loop, and with it an abort, waiting. */
const PAUSE_EVERY_MS = 40
/** Energies this close, relative to their size, differ by rounding alone. */
const ROUNDING = 1e-11

/** One run of a solver: the best labeling so far, the bound, the log, and whether to go on. */
export class SolverRun {
  /** Released when the run ends. */
  readonly arena: Arena
  readonly packed: PackedModel
  /** The best so far, in the engine's memory. It begins as `options.start`, or else as label 0, where allowed. */
  readonly labeling: Labeling
  /** Of `labeling`. This and the bound count from the floor, so that a constant in the costs changes no decision. */
  energy: Energy
  bound = 0
  /** Set once the solver must stop. A solver that ends without setting it has converged. */
  termination?: Termination
  guaranteeFactor?: number
  private readonly log: Step[] = []
  private readonly startedAt = performance.now()
  private pausedAt = this.startedAt
  private fraction = 0

  constructor(
    readonly engine: Engine,
    readonly model: Model,
    readonly options: SolveOptions = {},
    arena = engine.arena(),
  ) {
    this.arena = arena
    this.packed = new PackedModel(engine, arena, model)
    this.labeling = options.start ? arena.copy(Uint16Array, options.start) : arena.zeros(Uint16Array, model.variables)
    this.packed.allow(this.labeling)
    this.energy = this.packed.energy(this.labeling)
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000
  }

  /** The share of the energy that the bound leaves unproven. */
  get gap(): number {
    return this.energy.total > 0 ? 1 - this.bound / this.energy.total : 0
  }

  get isOptimal(): boolean {
    return this.gap <= ROUNDING
  }

  /** Keeps the labeling if its true energy is lower than the best so far, and returns that energy either way. */
  offer(labeling: Labeling): Energy {
    const energy = this.packed.energy(labeling)
    if (energy.total < this.energy.total) {
      this.labeling.set(labeling)
      this.energy = energy
    }
    return energy
  }

  raiseBound(bound: number): void {
    if (bound > this.bound) this.bound = bound
  }

  /** For an exact method that has offered its result. */
  proveOptimal(phase: string, interval = 0): void {
    this.raiseBound(this.energy.total)
    this.report(phase, 1, interval)
  }

  /** Adds a row to the log and tells the caller. `fraction` is a rough share of the work done. */
  report(phase: string, fraction: number, interval = 0): void {
    const step = { seconds: this.seconds, phase, interval, ...this.figures() }
    this.log.push(step)
    this.fraction = Math.max(this.fraction, Math.min(fraction, 1))
    this.options.onProgress?.({ ...step, fraction: this.fraction, labeling: this.labeling })
  }

  /** Call between steps. It lets events through now and then, and is true once the run must end. */
  async mustStop(): Promise<boolean> {
    const { signal, onProgress, timeLimitSeconds = Infinity } = this.options
    if ((signal || onProgress) && performance.now() - this.pausedAt > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume))
      this.pausedAt = performance.now()
    }
    if (signal?.aborted) this.termination ??= 'cancelled'
    if (this.seconds >= timeLimitSeconds) this.termination ??= 'time-limit'
    return this.termination !== undefined
  }

  /** The same, and true too once there is nothing left to gain. */
  async isOver(): Promise<boolean> {
    return this.isOptimal || this.mustStop()
  }

  /** The result, in memory of its own. */
  solution(): Solution {
    return {
      labeling: new Uint16Array(this.labeling),
      ...this.figures(),
      floor: this.packed.floor,
      guaranteeFactor: this.guaranteeFactor,
      termination: this.isOptimal ? 'optimal' : (this.termination ?? 'converged'),
      seconds: this.seconds,
      log: this.log,
    }
  }

  /** The energy and the bound with the floor in them. */
  private figures(): { energy: Energy; lowerBound: number } {
    const { floor } = this.packed
    const { data, pairs, cliques, total } = this.energy
    const energy = { total: floor + total, data: floor + data, pairs, cliques }
    // Sums in another order can leave a tight bound a rounding error off the energy. Anything more must show.
    if (Math.abs(this.gap) <= ROUNDING) return { energy, lowerBound: energy.total }
    const lowerBound = floor + this.bound
    // A huge floor must not round the bound up, least of all to the energy.
    const isRoundedUp = lowerBound - floor > this.bound || lowerBound === energy.total
    return { energy, lowerBound: isRoundedUp ? lowerBound - Math.abs(lowerBound) * Number.EPSILON : lowerBound }
  }
}
