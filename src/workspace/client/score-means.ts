import type { Run, Score } from '../api'

export interface MeanScore extends Score {
  /** The runs that have this score. */
  readonly count: number
}

/** The mean of each score that any of the runs has. A share of no pixels is no score, and is left out. */
export function meanScores(runs: readonly Run[]): MeanScore[] {
  const scores = runs.flatMap((run) => run.scores ?? [])
  return [...new Map(scores.map((score) => [score.key, score])).values()].map((score) => {
    const values = scores.filter(({ key, value }) => key === score.key && !Number.isNaN(value))
    return { ...score, value: values.reduce((sum, { value }) => sum + value, 0) / values.length, count: values.length }
  })
}
