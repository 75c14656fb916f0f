import { Option } from 'commander'
import { PAIR_LAYOUTS } from '../formats/images/pair'
import { numberArgument } from './arguments'

export const scaleArgument = numberArgument({ min: 1e-6 })

/** A negative one turns the sign of a disparity map. The reader refuses 0. */
export const signedScaleArgument = numberArgument({ min: -Infinity })

export function segmentsOption(): Option {
  return new Option('--segments <file>', 'an index image whose regions are the cliques; 0 is in none')
}

export function truthScaleOption(): Option {
  const help = "what the truth's values are divided by; an 8-bit PNG needs it, and -1 turns the sign"
  return new Option('--truth-scale <x>', help).argParser(signedScaleArgument)
}

export function nonOccludedOption(): Option {
  return new Option('--non-occluded <file>', 'a mask of the pixels seen in both views; without it, the truth tells')
}

export function layoutOption(): Option {
  return new Option('--layout <name>', 'how one image holds both views').choices(PAIR_LAYOUTS)
}

export function noRectifyOption(): Option {
  return new Option('--no-rectify', 'take the views as they are, whatever their rows or the calibration say')
}
