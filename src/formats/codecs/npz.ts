import { unzipSync } from 'fflate'
import { isInputError } from '../../engine/errors'
import { damaged } from '../errors'
import { decodeNpy, type NpyArray } from './npy'

const MOST_ARRAYS = 1000

/** The numeric arrays of what numpy.savez wrote, by name. Those over `mostBytes` are passed over unread. */
export function decodeNpz(bytes: Buffer, mostBytes: number): Map<string, NpyArray> {
  let count = 0
  let files: Record<string, Uint8Array>
  try {
    files = unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        if (++count > MOST_ARRAYS) throw new RangeError(`it lists over ${MOST_ARRAYS} arrays`)
        return name.endsWith('.npy') && Math.max(size, originalSize) <= mostBytes
      },
    })
  } catch (error) {
    throw damaged('NPZ', (error as Error).message)
  }
  const arrays = new Map<string, NpyArray>()
  for (const [name, file] of Object.entries(files))
    try {
      arrays.set(name.slice(0, -'.npy'.length), decodeNpy(Buffer.from(file)))
    } catch (error) {
      // Text and pickled objects are saved beside the numbers.
      if (!isInputError(error) || !/not integers or real/.test(error.message)) throw error
    }
  return arrays
}
