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

/** A pair for every two 4-neighbours. Variables are pixels, row by row. */
export interface GridInput {
  readonly width: number
  readonly height: number
  readonly weight?: number
  /** For each pixel, the weight to the next in its row, in place of `weight`. The last column's is not used. */
  readonly right?: PerItem
  /** For each pixel, the weight to the one below, in place of `weight`. The last row's is not used. */
  readonly down?: PerItem
  readonly truncation?: number
}

export interface ModelInput {
  /** The number of labels. Needed when `unary` is flat. */
  readonly labels?: number
  /** A row of costs for each variable, or all the rows in one flat list. */
  readonly unary: Numbers | readonly Numbers[]
  readonly grid?: GridInput
  readonly pairs?: readonly PairInput[] | FlatPairs
  readonly cliques?: readonly CliqueInput[] | FlatCliques
  /** Linear unless given. */
  readonly distance?: Distance
  /** The weight of every pair and clique that has none of its own. 1 unless given. */
  readonly weight?: number
  /** M, the most that one distance can cost, wherever there is no other. Infinity unless given. */
  readonly truncation?: number
  /** How many of a clique's largest distances count, wherever there is no other. 1 unless given. */
  readonly m?: number
  /** Variable v's label l stands for the position `origins[v] + l`, and distances are between positions. */
  readonly origins?: Numbers
}
