import { encodeCsv, type Cell } from '../../formats/text/csv'
import type { Project, Run, Score } from '../api'
import { meanScores } from '../client/score-means'

/** A row for each run, under the column names of `tmcm batch`, and a last row of means. */
export function scoreSheet({ items, runs: all }: Project, ids: readonly string[]): string {
  const runs = ids.flatMap((id) => all.find((run) => run.id === id) ?? [])
  const means = meanScores(runs)
  const cellsOf = (scores: readonly Score[] = []): Cell[] =>
    means.map(({ key }) => scores.find((score) => score.key === key)?.value)

  function rowOf({ item, name, task, settings, state, scores, scoreWarnings = [] }: Run): Cell[] {
    const summary = state.status === 'finished' ? state.summary : undefined
    const about = [items.find(({ id }) => id === item)?.name, name, state.status, task, JSON.stringify(settings)]
    const message = 'message' in state ? state.message : [...(summary?.warnings ?? []), ...scoreWarnings].join(' ')
    return [...about, summary?.seconds, summary?.energy.total, ...cellsOf(scores), message]
  }

  const header = ['name', 'run', 'status', 'task', 'settings', 'seconds', 'energy']
  const scored = runs.filter(({ scores }) => scores?.length).length
  const mean = header.map((_, column) => (column === 0 ? 'mean' : undefined))
  return encodeCsv([
    [...header, ...means.map(({ key }) => key), 'message'],
    ...runs.map(rowOf),
    ...(scored > 0 ? [[...mean, ...cellsOf(means), `of ${scored} of the ${runs.length} runs`]] : []),
  ])
}
