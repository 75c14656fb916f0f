import { InputError } from '../../engine/errors'
import type { InputRole, JobInputs } from '../job'

export function requiredPath({ kind, inputs }: JobInputs, role: InputRole): string {
  const path = inputs[role]
  if (!path) throw new InputError(`${kind} needs a file for "${role}"`)
  return path
}
