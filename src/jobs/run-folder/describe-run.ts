import { relative, sep } from 'node:path'
import { resolveSettings } from '../../vision/settings/resolve'
import { hashValue } from '../hash'
import type { InputHashes } from '../inputs/input-reader'
import { withPartner } from '../inputs/stereo-views'
import type { Job } from '../job'
import { TASKS } from '../task-settings'
import type { Outcome } from '../tasks/task'
import { hasLastingEnergy, VERSION } from '../version'
import { FORMAT_VERSION } from './files'
import { realFile, realFolder } from './real-path'
import type { RunRecord } from './record'

/** The settings of these groups change how the energy is minimised, or what is made of the labels, but not the energy. */
const OUTSIDE_ENERGY = ['Solver', 'Refinement']

/** The same for two jobs that ask for the same result, wherever their files lie and whatever they start from. */
export function hashJob({ kind, layout, rectify = true, truthScale, settings }: Job, hashes: InputHashes): string {
  const full = { ...resolveSettings(TASKS[kind], settings), threads: undefined, memoryLimit: undefined }
  return hashValue([kind, hashes, layout, rectify, truthScale, full]).slice(0, 16)
}

function energyFunction(job: Job, hashes: InputHashes, { result, energySource }: Outcome): string {
  const { table } = TASKS[job.kind]
  const settings = Object.entries(result.settings).filter(([key]) => !OUTSIDE_ENERGY.includes(table[key]?.group))
  const inputs = { ...hashes, truth: undefined, nonOccluded: undefined, corrections: undefined, known: undefined }
  const source = energySource ?? [job.kind, inputs, job.layout, job.rectify ?? true, Object.fromEntries(settings)]
  return hashValue(hasLastingEnergy({ kind: job.kind, settings: result.settings }) ? source : [VERSION, source]).slice(
    0,
    16,
  )
}

/** All of run.json but what depends on the other files that are written. */
export function describeRun(job: Job, hashes: InputHashes, outcome: Outcome): Omit<RunRecord, 'files'> {
  const { result, scores } = outcome
  const files = withPartner(job.inputs)
  const inputs = Object.entries(hashes).map(([role, sha256]) => {
    const path = relative(realFolder(job.out), realFile(files[role as keyof InputHashes]!))
    return [role, { path: path.replaceAll(sep, '/'), sha256 }]
  })
  return {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    kind: job.kind,
    finishedAt: new Date().toISOString(),
    inputs: Object.fromEntries(inputs),
    layout: job.layout,
    rectify: job.rectify === false ? false : undefined,
    truthScale: job.truthScale,
    jobHash: hashJob(job, hashes),
    settings: result.settings,
    width: result.labels.width,
    height: result.labels.height,
    energy: result.energy,
    energyFunction: energyFunction(job, hashes, outcome),
    lowerBound: Number.isFinite(result.lowerBound) ? result.lowerBound : null,
    floor: result.floor,
    boundScope: result.boundScope,
    guaranteeFactor: Number.isFinite(result.guaranteeFactor) ? result.guaranteeFactor : undefined,
    termination: result.termination,
    seconds: result.seconds,
    warnings: [...(outcome.warnings ?? []), ...result.warnings],
    suggestions: [...result.suggestions],
    scores,
    ...outcome.findings,
  }
}
