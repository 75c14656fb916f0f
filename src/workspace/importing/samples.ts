import { InputError } from '../../engine/errors'
import type { Sample } from '../api'
import type { NamedGroup } from '../../formats/datasets/pairing'

/** Paths start in the samples folder. */
export const SAMPLES: readonly (Sample & NamedGroup)[] = [
  {
    id: 'still-life',
    name: 'Still life',
    description: 'A stereo pair, with its true disparities and a calibration.',
    task: 'stereo',
    files: {
      left: 'still-life/left.png',
      right: 'still-life/right.png',
      truth: 'still-life/truth.pfm',
      mask: 'still-life/nonocc.png',
      calibration: 'still-life/calib.txt',
    },
  },
  {
    id: 'noisy-picture',
    name: 'Noisy picture',
    description: 'A picture to denoise, with the clean one to score against.',
    task: 'denoise',
    files: { image: 'picture/noisy.png', truth: 'picture/clean.png' },
  },
  {
    id: 'scratched-picture',
    name: 'Scratched picture',
    description: 'A picture to inpaint, with a mask of its scratches.',
    task: 'inpaint',
    files: { image: 'picture/damaged.png', mask: 'picture/mask.png', truth: 'picture/clean.png' },
  },
]

export function sampleOf(id: string): Sample & NamedGroup {
  const sample = SAMPLES.find((candidate) => candidate.id === id)
  if (!sample) throw new InputError('There is no such sample.')
  return sample
}
