import type { Distance } from '../solver/model'
import type { GridInput, ModelInput as AnyModelInput, Numbers, PerItem } from '../solver/model-input'

/** All that `createModel` takes: also shaped costs, Potts, diagonal neighbours and volumes. */
export type ModelDescription = AnyModelInput

/** A model in its plainest form, which a program can read as well as write. */
export interface ModelInput extends ModelDescription {
  /** A row of costs for each variable, or all the rows in one flat list. */
  readonly unary: Numbers | readonly Numbers[]
  readonly grid?: Omit<GridInput, 'right' | 'down'> & {
    readonly width: number
    readonly height: number
    readonly right?: PerItem
    readonly down?: PerItem
  }
  readonly distance?: Distance
}
