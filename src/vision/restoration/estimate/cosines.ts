/** What the kernels' cosine transform multiplies by. */
export const COSINES = Array.from({ length: 8 }, (_, k) => Math.cos((k * Math.PI) / 16) / 2)
