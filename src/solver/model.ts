/** A convex, even distance with d(0) = 0. Huber is x^2 / (2 delta) up to delta, and |x| - delta / 2 beyond. */
export type Distance =
  | 'linear'
  | 'quadratic'
  | { readonly kind: 'huber'; readonly delta: number }
  /** d(0), d(1), ..., continued along its last slope. */
  | { readonly kind: 'table'; readonly values: readonly number[] }

/** One label for each variable, counted from 0. */
export type Labeling = Uint16Array

/** Variable v's cost for label l is `values[v * stride + l]`. Whole numbers in a Uint16Array are the fastest. */
export interface Unary {
  readonly values: Uint16Array | Float32Array | Float64Array
  readonly stride: number
}

/** A pair for every two 4-neighbours. Variables are pixels, row by row. */
export interface Grid {
  readonly width: number
  readonly height: number
  /** The weight between each pixel and the next in its row. The last column's is not used. */
  readonly right: Float64Array
  /** The weight between each pixel and the one below. The last row's is not used. */
  readonly down: Float64Array
  readonly truncation: number
}

/** Pair i joins `first[i]` and `second[i]`. */
export interface Pairs {
  readonly first: Int32Array
  readonly second: Int32Array
  readonly weight: Float64Array
  readonly truncation: Float64Array
}

/** Clique c has the members from `starts[c]` up to `starts[c + 1]`. */
export interface Cliques {
  readonly starts: Int32Array
  readonly members: Int32Array
  /** One for each entry of `members`, subtracted from its position in that clique alone: a fitted plane, say. */
  readonly offsets?: Int32Array
  readonly weight: Float64Array
  readonly truncation: Float64Array
  readonly m: Int32Array
}

/** A truncated max-of-convex model in flat arrays. Solvers never change it. A truncation may be Infinity. */
export interface Model {
  readonly variables: number
  readonly labels: number
  readonly unary: Unary
  readonly distance: Distance
  /**
   * Distances are measured between positions: variable v's label l is at `origins[v] + l`, or at l when there are
   * none. Origins give each variable its own band of a longer range.
   */
  readonly origins?: Int32Array
  readonly grid?: Grid
  readonly pairs?: Pairs
  readonly cliques?: Cliques
}

export interface Energy {
  readonly total: number
  readonly data: number
  readonly pairs: number
  readonly cliques: number
}
