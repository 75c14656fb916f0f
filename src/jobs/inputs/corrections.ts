import { readDisparity, ScaleNeededError, type DecodedDisparity } from '../../formats/images/disparity'
import { readCorrectionsFile } from '../../formats/text/corrections-file'
import { toCorrections, type Correction } from '../../vision/stereo/corrections/corrections'

export function readCorrections(path: string): Promise<readonly Correction[]> {
  return readCorrectionsFile(path, toCorrections)
}

export async function readKnownDisparities(path: string): Promise<DecodedDisparity> {
  try {
    return await readDisparity(path)
  } catch (error) {
    if (error instanceof ScaleNeededError)
      error.message = `${path}: its scale is not recorded; save the known disparities in pixels as PFM or NPY, or times 256 as a 16-bit PNG`
    throw error
  }
}
