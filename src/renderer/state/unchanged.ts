/** The new entries, but the old object wherever one has not changed, so that what shows it is not drawn again. */
export function keepUnchanged<Entry extends { readonly id: string }>(
  before: readonly Entry[],
  now: readonly Entry[],
): readonly Entry[] {
  const old = new Map(before.map((entry) => [entry.id, entry]))
  return now.map((entry) => (JSON.stringify(old.get(entry.id)) === JSON.stringify(entry) ? old.get(entry.id)! : entry))
}
