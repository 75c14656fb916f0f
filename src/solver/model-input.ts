import type { Distance } from './model'

/** An array or a typed array. */
export type Numbers = ArrayLike<number>
/** One value for all, or one for each. */
export type PerItem = number | Numbers

/** A list of variables, counted from 0, or the same with settings of its own. */
export type PairInput = Numbers | { readonly members: Numbers; readonly weight?: number; readonly truncation?: number }

/** A list of variables, counted from 0, or the same with settings of its own. */
export type CliqueInput =
  | Numbers
  | {
      readonly members: Numbers
      readonly weight?: number
      readonly truncation?: number
      readonly m?: number
      /** One for each member, subtracted from its label in this clique alone. */
      readonly offsets?: Numbers
    }

/** Pair i joins `first[i]` and `second[i]`. */
export interface FlatPairs {
  readonly first: Numbers
  readonly second: Numbers
  readonly weight?: PerItem
  readonly truncation?: PerItem
}

/** Clique c has the members from `starts[c]` up to `starts[c + 1]`. */
export interface FlatCliques {
  readonly starts: Numbers
  readonly members: Numbers
  readonly offsets?: Numbers
  readonly weight?: PerItem
  readonly truncation?: PerItem
  readonly m?: PerItem
}

/** A flat list, lists within lists, or a flat list with its shape, in which the last index runs fastest. */
export type NumberArray =
  Numbers | readonly NumberArray[] | { readonly shape: readonly number[]; readonly data: Numbers }

/** From a pixel to a neighbour. `back` is to the next slice of a volume. */
export type Direction = 'right' | `down${'' | 'Right' | 'Left'}` | `back${'' | 'Down' | 'Up'}${'' | 'Right' | 'Left'}`

/**
 * A pair for every two neighbours. Variables are pixels, row by row and slice by slice. A direction may have weights of
 * its own: one for all, one for each pixel, or one for each pixel that has a neighbour there.
 */
export interface GridInput extends Readonly<Partial<Record<Direction, number | NumberArray>>> {
  /** The sizes are needed unless the shape of `unary` gives them. */
  readonly width?: number
  readonly height?: number
  /** The number of slices of a volume. */
  readonly depth?: number
  /** 4 unless 8 is given; in a volume 6, unless 18 or 26 is. */
  readonly neighbours?: number
  /** The same as `neighbours`. */
  readonly neighbors?: number
  readonly weight?: number
  /** The weight of the directions that cross more than one axis, in place of `weight`. */
  readonly diagonal?: number
  readonly truncation?: number
}

export interface ModelInput {
  /** The number of labels. Needed when `unary` is flat. */
  readonly labels?: number
  /**
   * Costs shaped (variables, labels), (height, width, labels) or (depth, height, width, labels), or flat. Infinity
   * forbids a label.
   */
  readonly unary: NumberArray
  readonly grid?: GridInput
  readonly pairs?: readonly PairInput[] | FlatPairs
  readonly cliques?: readonly CliqueInput[] | FlatCliques
  /** Linear unless given. Potts is 1 for any two labels that differ. */
  readonly distance?: Distance | 'potts'
  /** The weight of every pair and clique that has none of its own. 1 unless given. */
  readonly weight?: number
  /** M, the most that one distance can cost, wherever there is no other. Infinity unless given. */
  readonly truncation?: number
  /** How many of a clique's largest distances count, wherever there is no other. 1 unless given. */
  readonly m?: number
  /** Variable v's label l stands for the position `origins[v] + l`, and distances are between positions. */
  readonly origins?: Numbers
}
