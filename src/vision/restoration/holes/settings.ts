import { everyPreset, setting } from '../../settings/field'

export const HOLE_SETTINGS = {
  invertMask: setting(
    {
      kind: 'boolean',
      group: 'General',
      label: 'Invert mask',
      help: 'Fills what the mask leaves unmarked, for masks in which black means fill.',
    },
    everyPreset(false),
  ),
  fill: setting(
    {
      kind: 'choice',
      choices: ['auto', 'texture', 'smooth'],
      group: 'General',
      label: 'Fill of wide holes',
      help: 'texture copies from the rest of the picture, and smooth invents nothing, as measurements need. auto is smooth for float and signed images, and texture for others.',
    },
    { standard: 'auto', fast: 'auto' },
  ),
  seamWeight: setting(
    {
      kind: 'number',
      min: 0,
      max: 10,
      usual: [0, 4],
      unit: 'times',
      onlyWhen: { key: 'fill', values: ['auto', 'texture'] },
      group: 'Smoothness',
      label: 'Seam weight',
      help: 'How much a seam in a wide hole costs. Higher values copy fewer, larger pieces.',
    },
    { standard: 1, fast: 1 },
  ),
}
