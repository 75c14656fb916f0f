import type { Item, PairLayout, Role } from '../../workspace/api'

export const ROLE_LABELS: Record<Role, string> = {
  left: 'Left view',
  right: 'Right view',
  image: 'Image',
  truth: 'Truth',
  mask: 'Mask',
  calibration: 'Calibration',
  segments: 'Segments',
  model: 'Model',
  corrections: 'Corrections',
  restingCorrections: 'Corrections of the other view',
}

export const LAYOUT_LABELS: Record<PairLayout, string> = {
  'side-by-side': 'side by side',
  crossed: 'crossed',
  'over-under': 'over and under',
}

/** The files that an item of each kind has, and those that it may have. */
export const ROLES: Record<Item['kind'], { readonly needed: readonly Role[]; readonly optional: readonly Role[] }> = {
  pair: { needed: ['left', 'right'], optional: ['truth', 'mask', 'calibration', 'segments'] },
  image: { needed: ['image'], optional: ['truth', 'mask', 'segments'] },
  model: { needed: ['model'], optional: [] },
}

/** What became of one of an input's files, by the names of the new and the old one. */
export function describeChange(role: Role, name: string | undefined, replaced: string | undefined): string {
  const what = ROLE_LABELS[role].toLowerCase()
  if (!name) return `Removed the ${what} “${replaced}”`
  return replaced ? `Replaced the ${what} “${replaced}” with “${name}”` : `Added “${name}” as the ${what}`
}
