import { InputError } from '../../engine/errors'

const GIGABYTE = 2 ** 30
/** The solver's memory ends at 4 GB whatever the limit says, and the estimates are not exact. */
const MOST_GIGABYTES = 3.75

/** Refuses a run that would pass its memory limit, and names the largest scale at which it would not. */
export function checkMemory(
  { scale, memoryLimit }: { readonly scale: number; readonly memoryLimit: number },
  bytesAtScale: (scale: number) => number,
): void {
  const limit = Math.min(memoryLimit, MOST_GIGABYTES)
  const fits = (candidate: number): boolean => bytesAtScale(candidate) <= limit * GIGABYTE
  if (fits(scale)) return
  let percent = Math.floor(scale * 100)
  while (percent > 0 && !fits(percent / 100)) percent--
  const needed = (bytesAtScale(scale) / GIGABYTE).toFixed(2)
  const owner = limit < memoryLimit ? "the solver's limit" : 'the memory limit'
  const advice = percent ? `--scale ${percent / 100} would fit` : 'no --scale would fit'
  throw new InputError(`this run needs about ${needed} GB, and ${owner} is ${limit} GB; ${advice}`)
}
