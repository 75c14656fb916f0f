import { spawnSync } from 'node:child_process'
import { builtCli } from './paths'

export interface Measured {
  seconds: number
  peakBytes: number
  stdout: string
}

/** Runs the built command as a process of its own. Its peak memory comes from GNU time. */
export function measureCommand(args: readonly string[], cli = builtCli): Measured {
  const started = performance.now()
  const child = spawnSync('/usr/bin/time', ['--format=%M', process.execPath, cli, ...args], { encoding: 'utf8' })
  const seconds = (performance.now() - started) / 1000
  if (child.error) throw new Error('The benchmarks need GNU time at /usr/bin/time.', { cause: child.error })
  if (child.status !== 0) throw new Error(`tmcm ${args.join(' ')} failed:\n${child.stderr}`)
  return { seconds, peakBytes: 1024 * Number(child.stderr.trim().split('\n').at(-1)), stdout: child.stdout }
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}
