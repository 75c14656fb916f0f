import type { Energy } from '../../solver/model'
import type { Step } from '../../solver/solution'

export type EnergyPart = keyof Energy

export const ENERGY_PARTS = [
  { value: 'total', label: 'Total' },
  { value: 'data', label: 'Data' },
  { value: 'pairs', label: 'Pairs' },
  { value: 'cliques', label: 'Cliques' },
] as const

export interface CurveStyle {
  readonly label: string
  /** A place in the series of plot colours. */
  readonly colour: number
  readonly dashed?: boolean
}

/** A value that holds from each time until the next. */
export interface Curve extends CurveStyle {
  readonly seconds: readonly number[]
  readonly values: readonly number[]
}

export const COLOUR_COUNT = 6

export function seriesColour(colour: number): string {
  return `var(--series-${colour % COLOUR_COUNT})`
}

/** A bound that is not above 0 says nothing, and would squash the plot. */
export function curveOf(log: readonly Step[], part: EnergyPart | 'bound', style: CurveStyle): Curve {
  const steps = part === 'bound' ? log.filter(({ lowerBound }) => lowerBound > 0) : log
  const values = steps.map((step) => (part === 'bound' ? step.lowerBound : step.energy[part]))
  return { ...style, seconds: steps.map(({ seconds }) => seconds), values }
}

/** All the times in order, and then each curve's value at those times, which is null outside its run. */
export function alignCurves(curves: readonly Curve[]): [number[], ...(number | null)[][]] {
  const times = [...new Set(curves.flatMap(({ seconds }) => seconds))].sort((a, b) => a - b)
  const sampled = curves.map(({ seconds, values }) => {
    let passed = 0
    return times.map((time) => {
      while (passed < seconds.length && seconds[passed] <= time) passed++
      return passed && time <= seconds[seconds.length - 1] ? values[passed - 1] : null
    })
  })
  return [times, ...sampled]
}
