// The limits of a model, checked from its NPY files' headers: the numbers of one that is refused may take gigabytes.
import { promises as disk } from 'node:fs'
import { isNpy, npyShape } from '../codecs/npy'
import { InputError, namingFile } from '../errors'
import { explainFileError } from '../files'
import { LIMITS } from '../limits'

export type ShapeCheck = (shape: readonly number[]) => void

/** The longest header of the format's first version, and what comes before it. */
const HEADER_BYTES = 65_535 + 10

const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1)

function checkCount(count: number, what: string, limit: number, advice = ''): void {
  if (count > limit) throw new InputError(`there are ${count} ${what}, and the limit is ${limit}${advice}`)
}

/** `given` is the model's own number of labels, which flat costs need. */
export function checkCosts(shape: readonly number[], given: unknown): void {
  const labels = shape.length > 1 ? shape.at(-1) : given
  if (typeof labels !== 'number' || labels < 1) return
  checkCount(labels, 'labels', LIMITS.labels, shape.length > 1 ? `; labels are the last axis of (${shape})` : '')
  checkVariableCount([Math.floor(product(shape) / labels)])
}

export function checkVariableCount(shape: readonly number[]): void {
  checkCount(product(shape), 'variables', LIMITS.pixels)
}

export function checkGroupCount(shape: readonly number[], kind: string): void {
  checkCount(product(shape), kind, LIMITS.cliques)
}

/** Empty for a pipe, which can be read only once. */
async function readStart(path: string): Promise<Buffer> {
  if (!(await disk.stat(path)).isFile()) return Buffer.alloc(0)
  const file = await disk.open(path)
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0)
    return buffer.subarray(0, bytesRead)
  } finally {
    await file.close()
  }
}

/** Any file but an NPY one passes, and is left to its reader. */
export async function checkNpyHeader(path: string, check: ShapeCheck): Promise<void> {
  const start = await readStart(path).catch((error) => Promise.reject(explainFileError(error, 'read', path)))
  await namingFile(path, () => {
    const shape = isNpy(start) && npyShape(start)
    if (shape) check(shape)
  })
}
