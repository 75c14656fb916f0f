const identities = new WeakMap<object, number>()
let last = 0

/** A number of its own for each object, by which pixels can be told apart without being read. */
export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++last)
  return identities.get(object)!
}
