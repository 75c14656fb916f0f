/** Uniform numbers in [0, 1), the same for a seed on every machine: a Weyl sequence through a 32-bit mixer. */
export function seededRandom(seed: number): () => number {
  let state = mix(seed)
  return () => mix((state = (state + 0x9e3779b9) | 0)) / 2 ** 32
}

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d)
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b)
  return (bits ^ (bits >>> 16)) >>> 0
}
