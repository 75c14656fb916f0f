// The random tree over the labels that parsimonious labeling (Dokania and Kumar, 2015) solves from the leaves up.
/** A label, or the subtrees of neighbouring ranges of labels. */
export type LabelTree = number | readonly LabelTree[]

/**
 * A random 2-HST for the metric min(|a - b|, truncation). On a line, nested blocks with a random scale and shift are
 * one: a level of width w parts two labels with probability |a - b| / w, so the expected stretch is O(log truncation).
 * Blocks as wide as the truncation are no nearer within than without, and are merged into the root.
 */
export function randomLabelTree(labels: number, truncation: number, random: () => number): LabelTree {
  let width = 2 ** (random() - 1)
  while (2 * width <= Math.min(truncation, labels)) width *= 2
  const shift = random() * width
  const split = (from: number, to: number, blockWidth: number): LabelTree => {
    if (to - from === 1) return from
    const block = (label: number): number => Math.floor((label + shift) / blockWidth)
    const children: LabelTree[] = []
    for (let start = from, end = from + 1; end <= to; end++) {
      if (end < to && block(end) === block(start)) continue
      children.push(split(start, end, blockWidth / 2))
      start = end
    }
    return children.length === 1 ? children[0] : children
  }
  return split(0, labels, width)
}
