import type { Distance } from './model'

/** The distance as a function of a non-negative whole difference. */
export function distanceFunction(distance: Distance): (difference: number) => number {
  if (distance === 'linear') return (x) => x
  if (distance === 'quadratic') return (x) => x * x
  if (distance.kind === 'huber') {
    const { delta } = distance
    return (x) => (x <= delta ? (x * x) / (2 * delta) : x - delta / 2)
  }
  const { values } = distance
  const last = values.length - 1
  return (x) => (x <= last ? values[x] : values[last] + (x - last) * (values[last] - values[last - 1]))
}
