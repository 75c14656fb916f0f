import { resolveSettings } from '../vision/settings/resolve'
import { hashFile } from '../jobs/hash'
import { JobRunner } from '../jobs/job-runner'
import { RUN_FILES } from '../jobs/run-folder/files'
import { TASKS } from '../jobs/task-settings'
import type { ImageInstance } from './image-instances'
import { methodsFor, type Problem, type Study, type StudyOptions, type Trial } from './study'

/** The paper's, and 1, which is alpha-expansion. */
const USUAL_INTERVALS = { stereo: [1, 2, 4, 6], restoration: [1, 5, 10, 20] }

function trialsOf({ name, kind, inputs, settings }: ImageInstance, options: StudyOptions): Trial[] {
  const hashes = Object.entries(inputs).map(([role, path]) => [role, path && hashFile(path)])
  const intervals = USUAL_INTERVALS[kind === 'stereo' ? 'stereo' : 'restoration']
  return options.m.flatMap((m) => {
    const problem: Problem = { section: name, title: `m = ${m}`, columns: { instance: name, m } }
    const full: Readonly<Record<string, unknown>> = resolveSettings(TASKS[kind], { ...settings, m })
    return methodsFor(options, intervals, full.distance === 'linear' && m === 1).map((method) => ({
      problem,
      method,
      seed: Number(full.seed),
      identity: [hashes, full],
      async run(out, signal, onProgress) {
        // Each run has a session of its own and no checkpoint, as a head start would make its times wrong.
        const runner = new JobRunner()
        const chosen = {
          ...settings,
          m,
          interval: undefined,
          ...method,
          timeLimit: undefined,
          threads: options.threads,
        }
        try {
          const record = await runner.run(
            { kind, inputs, settings: chosen, out, force: true },
            { signal, checkpointSeconds: Infinity, onProgress: ({ fraction, step }) => onProgress(fraction, step) },
          )
          const { scores } = record
          return kind === 'stereo'
            ? { ...record, picture: RUN_FILES.preview, scores: scores && { bad1: scores.nonOccluded.bad1 } }
            : { ...record, picture: RUN_FILES.restored, scores: scores && { psnr: scores.all.psnr } }
        } finally {
          runner.close()
        }
      },
    }))
  })
}

/** The paper's comparison of methods, interval lengths and m on images. Each trial's folder is an ordinary run. */
export function imageStudy(instances: readonly ImageInstance[], options: StudyOptions): Study {
  return {
    kind: 'images',
    title: 'Methods compared on images',
    description:
      'Every method minimises the same energy for an instance and a value of m. Another m is another energy, so ' +
      'compare energies only within one table. Where the truth is given, bad-1 is the share of non-occluded pixels ' +
      'that are off by more than one.',
    options,
    trials: instances.flatMap((instance) => trialsOf(instance, options)),
    close: () => undefined,
  }
}
