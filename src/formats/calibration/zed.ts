// The factory calibration of a Stereolabs ZED, SN<serial>.conf: a pair of sections for each size of picture.
import type { Calibration, Lens } from '../../vision/geometry/calibration'
import { InputError } from '../errors'
import { entriesOfLines, type Entries } from './entries'

/** The width and height of one view. */
const MODES: Readonly<Record<string, readonly number[]>> = {
  '2K': [2208, 1242],
  FHD1200: [1920, 1200],
  FHD: [1920, 1080],
  HD: [1280, 720],
  SVGA: [960, 600],
  VGA: [672, 376],
}

function optional(entries: Entries, ...keys: string[]): number {
  const key = entries.find(...keys)
  return key ? entries.numbers(key, 1)[0] : 0
}

/** Early files lack some groups of keys altogether. One key of a group that is missing is a fault. */
function group(entries: Entries, keys: readonly string[]): number[] {
  return keys.map((key) => (entries.find(...keys) ? entries.numbers(key, 1)[0] : 0))
}

function lensOf(entries: Entries): Lens {
  const distortion = [['k1', 'k2'], ['p1', 'p2'], ['k3']].flatMap((keys) => group(entries, keys))
  const [focalX, focalY, centreX, centreY] = ['fx', 'fy', 'cx', 'cy'].map((key) => entries.positive(key))
  return { focalX, focalY, centreX, centreY, distortion }
}

export function zedCalibration(text: string): Calibration {
  const pieces = text.split(/^[ \t]*\[[ \t]*(\w+)[ \t]*\]/m)
  const section = (name: string): Entries => {
    const at = pieces.findIndex((piece, i) => i % 2 && piece.toUpperCase() === name)
    if (at < 0) throw new InputError(`this ZED calibration has no section [${name}]`)
    return entriesOfLines(pieces[at + 1].replace(/["']/g, ''))
  }
  const stereo = section('STEREO')
  const given = Object.entries(MODES).filter(([mode]) => new RegExp(`LEFT_CAM_${mode}\\b`, 'i').test(text))
  const [first, ...others] = given.map(([mode, [width, height]]): Calibration => {
    const lenses = [lensOf(section(`LEFT_CAM_${mode}`)), lensOf(section(`RIGHT_CAM_${mode}`))] as const
    const step = [stereo.positive('Baseline'), ...['TY', 'TZ'].map((key) => optional(stereo, `${key}_${mode}`, key))]
    const [aboutX, aboutZ] = group(stereo, [`RX_${mode}`, `RZ_${mode}`])
    // A file that was written for resized views keeps the section's name.
    const isOfMode = Math.abs(lenses[0].centreX / width - 0.5) < 0.2
    return {
      lenses,
      rotation: [aboutX, stereo.numbers(`CV_${mode}`, 1)[0], aboutZ],
      translation: step.map((part) => 0 - part),
      unit: 'mm',
      ...(isOfMode && { size: { width, height } }),
    }
  })
  if (!first) throw new InputError(`this ZED calibration has none of the sizes ${Object.keys(MODES).join(', ')}`)
  return others.length ? { ...first, otherSizes: others } : first
}
