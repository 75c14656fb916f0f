import { InvalidArgumentError } from 'commander'

interface NumberRule {
  readonly min?: number
  readonly max?: number
  readonly integer?: boolean
}

/** Parses a flag's value for commander. */
export function numberArgument({ min = -Infinity, max = Infinity, integer }: NumberRule = {}): (
  text: string,
) => number {
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : ''
  return (text) => {
    const value = text.trim() ? Number(text) : NaN
    if (Number.isFinite(value) && value >= min && value <= max && (!integer || Number.isInteger(value))) return value
    throw new InvalidArgumentError(`It must be a ${integer ? 'whole ' : ''}number${range}.`)
  }
}
