// The window imports this too.

/** Before this many seconds, and this share of the run, the pace says too little. */
const LEAST_SECONDS = 2
const LEAST_SHARE = 0.02

/** Gives the seconds that a run has left, from its pace since it first got anywhere: a resumed run begins with a leap. */
export function paceKeeper(): (fraction: number, seconds: number) => number | undefined {
  let first: { readonly fraction: number; readonly seconds: number } | undefined
  return (fraction, seconds) => {
    if (fraction > 0) first ??= { fraction, seconds }
    if (!first || seconds - first.seconds < LEAST_SECONDS || fraction - first.fraction < LEAST_SHARE) return undefined
    return ((seconds - first.seconds) * Math.max(0, 1 - fraction)) / (fraction - first.fraction)
  }
}

/** Such as "about 40 s left": no finer than it can be known. */
export function describeTimeLeft(seconds: number): string {
  if (seconds <= 55) return `about ${5 * Math.max(1, Math.ceil(seconds / 5))} s left`
  return seconds < 5400 ? `about ${Math.round(seconds / 60)} min left` : `about ${(seconds / 3600).toFixed(1)} h left`
}
