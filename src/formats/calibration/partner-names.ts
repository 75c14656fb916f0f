/** The words by which the two files of one calibration differ, the first camera's first. */
const HALVES = [
  ['intrinsic', 'extrinsic'],
  ['left', 'right'],
  ['cam0', 'cam1'],
  ['cam_0', 'cam_1'],
  ['camera0', 'camera1'],
  ['cam1', 'cam2'],
  ['camera1', 'camera2'],
  ['infra1', 'infra2'],
  ['_l.', '_r.'],
  ['-l.', '-r.'],
]

function inCaseOf(model: string, word: string): string {
  if (model === model.toUpperCase()) return word.toUpperCase()
  return model === model.toLowerCase() ? word : word[0].toUpperCase() + word.slice(1)
}

/**
 * Where the other file of a calibration may be, likeliest first: one word differs in its name, or else in its folder's,
 * as in EuRoC's `cam0/sensor.yaml`.
 */
export function partnerNames(path: string): string[] {
  const [, above, folder, name] = /^(.*?)([^/\\]*[/\\])?([^/\\]*)$/s.exec(path)!
  const others = (text: string): string[] =>
    HALVES.flatMap(([first, second]) => [
      [first, second],
      [second, first],
    ]).flatMap(([word, other]) => {
      const swapped = text.replace(new RegExp(word.replace('.', '\\.'), 'gi'), (found) => inCaseOf(found, other))
      return swapped === text ? [] : swapped
    })
  return [
    ...others(name).map((other) => above + (folder ?? '') + other),
    ...others(folder ?? '').map((other) => above + other + name),
  ]
}
