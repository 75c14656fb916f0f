import type { Item } from '../../workspace/api'
import { meanScores, type MeanScore } from '../../workspace/client/score-means'
import { summariseSettings } from '../settings/tasks'
import { asSentence } from '../text/sentence'
import { formatSeconds } from '../text/numbers'
import { numberColumn, textColumn, type Column } from '../ui/listing'
import type { Row } from './batch'
import { formatScore, statusOf, summaryOf } from './run-facts'

export type Region = 'nonOccluded' | 'all'

/** The means of one region. A picture's scores are of all its pixels, whichever is asked for. */
function meansOf(rows: readonly Row[], region: Region): MeanScore[] {
  const means = meanScores(rows.flatMap(({ run }) => run ?? []))
  const hasTwin = (key: string): boolean => means.some((other) => other.key === key.replace(/^\w+/, region))
  return means.filter(({ key }) => key.startsWith(`${region}.`) || !hasTwin(key))
}

function noteOn({ run }: Row): string {
  if (!run) return ''
  return 'message' in run.state ? asSentence(run.state.message) : summariseSettings(run.task, run.settings)
}

export function inputColumns(rows: readonly Row[], region: Region): Column<Row>[] {
  const scoreColumn = (mean: MeanScore): Column<Row> => ({
    ...numberColumn<Row>(
      mean.key,
      mean.label.split(',')[0],
      ({ run }) => run?.scores?.find(({ key }) => key === mean.key)?.value,
      (value) => formatScore({ ...mean, value }),
    ),
    help: mean.label,
  })
  return [
    { key: 'name', label: 'Input', text: ({ item }) => item.name, rank: (row) => rows.indexOf(row) },
    textColumn('status', 'Status', ({ run }) => (run ? statusOf(run) : 'Not run')),
    textColumn('settings', 'Settings', noteOn),
    numberColumn('time', 'Time', ({ run }) => summaryOf(run)?.seconds, formatSeconds),
    ...meansOf(rows, region).map(scoreColumn),
  ]
}

/** Which pixels count as non-occluded, for pairs that are scored. */
export function describeMasks(pairs: readonly Item[]): string {
  const derived = pairs.filter(({ files }) => !files.mask).length
  if (derived === 0) return 'masks given'
  return derived === pairs.length ? 'masks derived from the truth' : `${derived} of the masks derived from the truth`
}

/** The row of means. It says how many inputs they cover, since leaving out a failure would flatter them. */
export function meanRow(rows: readonly Row[], region: Region): Record<string, string> | undefined {
  const means = meansOf(rows, region)
  const times = rows.flatMap(({ run }) => summaryOf(run)?.seconds ?? [])
  if (times.length === 0) return undefined
  const scored = rows.filter(({ run }) => run?.scores?.length)
  const pairs = scored.map(({ item }) => item).filter(({ kind }) => kind === 'pair')
  const counts = [...new Set(means.length > 0 ? means.map(({ count }) => count) : [times.length])]
  return {
    name: 'Mean',
    status: `of ${counts.join(' and ')}${counts.join() === String(rows.length) ? '' : ` in ${rows.length}`}`,
    settings: region === 'nonOccluded' && pairs.length > 0 ? describeMasks(pairs) : '',
    time: formatSeconds(times.reduce((sum, seconds) => sum + seconds) / times.length),
    ...Object.fromEntries(means.map((mean) => [mean.key, formatScore(mean)])),
  }
}
